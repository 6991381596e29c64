package ptypes.cli.value;

import static java.util.stream.Collectors.joining;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import ptypes.cli.console.Escapes;

/** Compares and makes up the names of columns, fields and types. */
public final class Names {
  private static final Pattern ACCENTS = Pattern.compile("(?<=\\p{IsLatin})\\p{M}+");
  private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{M}\\p{Nd}]+");
  private static final Pattern SPACING = Pattern.compile("(?U)[\\s_.-]+");
  private static final int LISTED = 20;

  private Names() {}

  /**
   * Returns the index of {@code wanted}, or else that of the only name that differs from it in no
   * more than letter case, accents and spacing, or else -1.
   */
  public static int find(List<String> names, String wanted) {
    int exact = names.indexOf(wanted);
    if (exact >= 0) {
      return exact;
    }
    List<String> folded = names.stream().map(Names::fold).toList();
    int first = folded.indexOf(fold(wanted));
    return first == folded.lastIndexOf(fold(wanted)) ? first : -1;
  }

  /** Returns {@code name}, with the lowest number from 2 on if it is taken. */
  public static String unique(String name, String separator, Predicate<String> taken) {
    String candidate = name;
    for (int number = 2; taken.test(candidate); number++) {
      candidate = name + separator + number;
    }
    return candidate;
  }

  /** Returns the letters and digits of a name, without accents, in CamelCase. It may be empty. */
  public static String camelCase(String name) {
    StringBuilder joined = new StringBuilder();
    for (String word : words(name)) {
      boolean shouted = word.equals(word.toUpperCase(Locale.ROOT));
      int second = word.offsetByCodePoints(0, 1);
      joined.appendCodePoint(Character.toUpperCase(word.codePointAt(0)));
      joined.append(
          shouted ? word.substring(second).toLowerCase(Locale.ROOT) : word.substring(second));
    }
    return joined.toString();
  }

  /** Returns the first few names, for a message. */
  public static String list(List<String> names) {
    String shown = names.stream().limit(LISTED).map(Escapes::quote).collect(joining(", "));
    return names.isEmpty() ? "none" : shown + (names.size() > LISTED ? ", ..." : "");
  }

  private static List<String> words(String name) {
    return BETWEEN_WORDS.splitAsStream(withoutAccents(name)).filter(w -> !w.isEmpty()).toList();
  }

  private static String fold(String name) {
    return SPACING.matcher(withoutAccents(name)).replaceAll("").toLowerCase(Locale.ROOT);
  }

  private static String withoutAccents(String name) {
    String bare = ACCENTS.matcher(Normalizer.normalize(name, Normalizer.Form.NFKD)).replaceAll("");
    return Normalizer.normalize(bare, Normalizer.Form.NFC);
  }
}
