package ptypes.pkgutil.name;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A parsed name such as {@code java.lang.System:out.println(String)}.
 *
 * @param words the identifiers on both sides of the colon
 * @param colon how many words stand before the colon, or 0 if there is none
 * @param parameters the type names in parentheses, or null if there are no parentheses
 */
record Reference(List<String> words, int colon, @Nullable List<String> parameters) {
  private static final Pattern SHAPE =
      Pattern.compile("(?<owner>[^:(]+)(?::(?<member>[^:(]*))?(?:\\((?<parameters>[^()]*)\\))?");

  static Reference parse(String name) {
    Matcher parts = SHAPE.matcher(name);
    if (!parts.matches()) {
      throw malformed(name);
    }
    List<String> words = new ArrayList<>(split(parts.group("owner"), name));
    String member = parts.group("member");
    int colon = member == null ? 0 : words.size();
    if (member != null && !member.isEmpty()) {
      words.addAll(split(member, name));
    }
    String parameters = parts.group("parameters");
    if (parameters == null) {
      return new Reference(words, colon, null);
    } else if (words.size() == colon) {
      throw malformed(name);
    } else if (parameters.isBlank()) {
      return new Reference(words, colon, List.of());
    }
    return new Reference(
        words,
        colon,
        Arrays.stream(parameters.split(",", -1))
            .map(type -> type.strip().replace("...", "[]"))
            .toList());
  }

  private static List<String> split(String dotted, String name) {
    if (!Names.isDotted(dotted)) {
      throw malformed(name);
    }
    return List.of(dotted.split("\\.", -1));
  }

  private static IllegalArgumentException malformed(String name) {
    return new IllegalArgumentException(
        "\"" + name + "\" is not a name such as com.example.Main or com.example.Main:member");
  }
}
