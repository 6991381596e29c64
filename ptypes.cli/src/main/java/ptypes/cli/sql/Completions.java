package ptypes.cli.sql;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import ptypes.cli.console.Escapes;

/** What the word before the cursor could become. */
final class Completions {
  private static final Pattern BEFORE_A_TABLE =
      Pattern.compile("(?is)(.*\\b(from|join)|\\s*\\.schema)\\s+");
  private static final List<String> KEYWORDS =
      List.of(
          "SELECT",
          "DISTINCT",
          "FROM",
          "JOIN",
          "LEFT",
          "UNNEST",
          "WHERE",
          "BETWEEN",
          "LIKE",
          "NULL",
          "GROUP BY",
          "HAVING",
          "ORDER BY",
          "DESC",
          "LIMIT",
          "OFFSET",
          "UNION",
          "EXPLAIN",
          "WITH");

  private Completions() {}

  /** Offers the store's names, and SQL's own words only where none of those fits. */
  static List<String> of(Typed typed, Listings store) throws SQLException {
    String word = typed.word();
    String before = typed.line().substring(0, typed.cursor() - word.length());
    if (word.startsWith(".")) {
      return starting(word, Session.COMMANDS.stream());
    }
    if (before.strip().equals(".format")) {
      return starting(word, Stream.of(Format.values()).map(Format::toString));
    }
    List<String> names = new ArrayList<>(store.tables());
    if (!BEFORE_A_TABLE.matcher(before).matches()) {
      names.addAll(store.columns());
    }
    String qualifier = word.substring(0, word.indexOf('.') + 1);
    List<String> fitting =
        starting(
            word,
            names.stream()
                .filter(name -> Escapes.line(name).equals(name))
                .map(Listings::written)
                .flatMap(name -> Stream.of(name, qualifier + name)));
    if (!fitting.isEmpty()) {
      return fitting;
    }
    boolean small = word.equals(word.toLowerCase(Locale.ROOT));
    List<String> keywords = starting(word, KEYWORDS.stream());
    return (keywords.isEmpty() ? starting(word, store.functions().stream()) : keywords)
        .stream().map(known -> small ? known.toLowerCase(Locale.ROOT) : known).toList();
  }

  /** A name that needs quotes is also found without its first. */
  private static List<String> starting(String word, Stream<String> candidates) {
    return candidates
        .filter(
            candidate ->
                candidate.regionMatches(true, 0, word, 0, word.length())
                    || (candidate.startsWith("\"")
                        && candidate.regionMatches(true, 1, word, 0, word.length())))
        .distinct()
        .toList();
  }
}
