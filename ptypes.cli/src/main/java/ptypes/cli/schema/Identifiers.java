package ptypes.cli.schema;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import ptypes.cli.value.Names;

/** Distinct Java names for the stored names of one scope. */
final class Identifiers {
  private static final Set<String> KEYWORDS =
      words(
          """
          abstract assert boolean break byte case catch char class const continue default do double
          else enum extends false final finally float for goto if implements import instanceof int
          interface long native new null package private protected public return short static
          strictfp super switch synchronized this throw throws transient true try void volatile
          while _""");

  /** Words that are names elsewhere, but that a getter or a type cannot have. */
  private static final Set<String> UNUSABLE =
      words(
          """
          clone equals finalize getClass hashCode notify notifyAll toString wait permits record
          sealed var yield""");

  /** Leaves room in the name of a class file, and keeps a header that is a sentence readable. */
  private static final int MAX_LENGTH = 60;

  private final Map<String, String> chosen = new HashMap<>();

  /** In lower case, because file systems that ignore case cannot keep such classes apart. */
  private final Set<String> taken = new HashSet<>();

  private Identifiers(
      Collection<String> stored, Set<String> reserved, UnaryOperator<String> respelling) {
    reserved.forEach(name -> taken.add(fold(name)));
    // Names that Java takes as they are go first, so that none is lost to a made-up one.
    for (String name : stored) {
      if (isUsable(name) && taken.add(fold(name))) {
        chosen.put(name, name);
      }
    }
    for (String name : stored) {
      chosen.computeIfAbsent(
          name,
          _ -> {
            String base = respelling.apply(shortened(Names.camelCase(name)));
            return Names.unique(
                isUsable(base) ? base : base + "_", "", other -> !taken.add(fold(other)));
          });
    }
  }

  static Identifiers ofTypes(Collection<String> stored, Set<String> reserved) {
    return new Identifiers(stored, reserved, name -> startsWell(name) ? name : "Type" + name);
  }

  static Identifiers ofFields(Collection<String> stored) {
    return new Identifiers(
        stored, Set.of(), name -> startsWell(name) ? lowerFirst(name) : "field" + name);
  }

  static Identifiers ofConstants(Collection<String> stored) {
    return new Identifiers(
        stored,
        Set.of(),
        name -> (startsWell(name) ? name : "VALUE_" + name).toUpperCase(Locale.ROOT));
  }

  String of(String stored) {
    return requireNonNull(chosen.get(stored), stored);
  }

  static boolean isIdentifier(String name) {
    return startsWell(name)
        && name.codePoints()
            .allMatch(c -> Character.isJavaIdentifierPart(c) && !Character.isIdentifierIgnorable(c))
        && !KEYWORDS.contains(name);
  }

  private static boolean isUsable(String name) {
    return isIdentifier(name)
        && !UNUSABLE.contains(name)
        && name.codePointCount(0, name.length()) <= 2 * MAX_LENGTH;
  }

  private static boolean startsWell(String name) {
    return !name.isEmpty() && Character.isJavaIdentifierStart(name.codePointAt(0));
  }

  private static String shortened(String name) {
    int length = Math.min(MAX_LENGTH, name.codePointCount(0, name.length()));
    return name.substring(0, name.offsetByCodePoints(0, length));
  }

  private static String lowerFirst(String name) {
    int first = name.codePointAt(0);
    return Character.toString(Character.toLowerCase(first))
        + name.substring(Character.charCount(first));
  }

  private static String fold(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  private static Set<String> words(String text) {
    return Set.of(text.split("\\s+"));
  }
}
