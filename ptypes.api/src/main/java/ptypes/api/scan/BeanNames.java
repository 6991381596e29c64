package ptypes.api.scan;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The names that JavaBeans and Kotlin give to accessors. */
public final class BeanNames {
  private BeanNames() {}

  /** Returns what follows a prefix that is a word of its own, as in getName and not in getaway. */
  static @Nullable String after(String prefix, String method) {
    if (method.length() <= prefix.length() || !method.startsWith(prefix)) {
      return null;
    }
    // Kotlin capitalises ASCII alone, so any other letter may start a word.
    char first = method.charAt(prefix.length());
    return first >= 'a' && first <= 'z' ? null : method.substring(prefix.length());
  }

  /** Returns {@code name} for getName or isName, and the name of any other getter as it is. */
  public static String property(String getter) {
    String rest = after(getter.startsWith("is") ? "is" : "get", getter);
    return rest == null ? getter : decapitalized(rest);
  }

  /** Returns {@code name} for getName, and getName and isName for {@code name}. */
  static List<String> otherSpellings(String field) {
    String property = property(field);
    if (field.isEmpty() || !property.equals(field)) {
      return List.of(property);
    }
    String word = Character.toUpperCase(field.charAt(0)) + field.substring(1);
    return List.of("get" + word, "is" + word);
  }

  /** Leaves an acronym such as URL alone. The first {@code +} would slow the opening. */
  static String decapitalized(String word) {
    return word.length() > 1 && Character.isUpperCase(word.charAt(1))
        ? word
        : String.valueOf(Character.toLowerCase(word.charAt(0))).concat(word.substring(1));
  }
}
