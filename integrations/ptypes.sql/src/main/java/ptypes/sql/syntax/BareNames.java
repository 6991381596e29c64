package ptypes.sql.syntax;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Spares a statement its quotes. A keyword is taken for a name where the store or the statement has
 * such a name and only a name can stand, and {@code address.city} for the column that is called so.
 */
final class BareNames {
  private static final Set<String> BEFORE_AN_OPERAND =
      words(
          ", ( [ + - / % || = < > <= >= <> != SELECT DISTINCT ALL FROM JOIN ON WHERE BY HAVING AND"
              + " OR NOT CASE WHEN THEN ELSE BETWEEN LIKE ILIKE AS IN FOR WITH RECURSIVE");

  /** No operand starts with one of these, so the word before it must be a whole one. */
  private static final Set<String> AFTER_AN_OPERAND =
      words(
          ", ) ] . / % || = < > <= >= <> != FROM AS IS IN AND OR BETWEEN LIKE ILIKE SIMILAR THEN"
              + " ELSE END ASC DESC NULLS WHERE GROUP HAVING WINDOW ORDER LIMIT OFFSET FETCH UNION"
              + " INTERSECT EXCEPT JOIN INNER FULL CROSS NATURAL ON USING TO FOR ROWS RANGE");

  /** These may follow an operand, or start one. */
  private static final Set<String> BETWEEN_OPERANDS = words("name * + - [ NOT WHEN LEFT RIGHT");

  /** The keywords that one of those may follow. */
  private static final Set<String> LEADING =
      words(
          "SELECT FROM WHERE CASE WHEN NOT IN LIKE BETWEEN VALUES TABLE WITH INTERVAL ARRAY MAP"
              + " LATERAL LEADING TRAILING BOTH");

  private static final Set<String> NEVER = words("NULL TRUE FALSE DISTINCT ALL SELECT AS");

  private static final Set<String> TAKING_A_UNIT =
      words("EXTRACT TIMESTAMPADD TIMESTAMPDIFF DATE_PART");

  private final Tokens tokens;
  private final Vocabulary vocabulary;
  private final Set<String> names;

  /** For each token, what stands before the parenthesis that it is in. */
  private final String[] enclosing;

  private BareNames(Tokens tokens, Vocabulary vocabulary) {
    this.tokens = tokens;
    this.vocabulary = vocabulary;
    this.names = Vocabulary.inAnyCase(List.of());
    this.enclosing = new String[tokens.size()];
    Deque<String> open = new ArrayDeque<>(List.of(""));
    for (int i = 0; i < tokens.size(); i++) {
      enclosing[i] = open.getFirst();
      if (tokens.key(i).equals("(")) {
        open.push(tokens.key(i - 1));
      } else if (tokens.key(i).equals(")") && open.size() > 1) {
        open.pop();
      }
    }
  }

  static void recognise(Tokens tokens, Vocabulary vocabulary) {
    BareNames bare = new BareNames(tokens, vocabulary);
    bare.findAliases();
    for (int i = 0; i < tokens.size(); i++) {
      if (bare.isName(i)) {
        tokens.makeName(i);
      }
    }
    for (int i = 0; i < tokens.size(); i++) {
      bare.mergeDotted(i);
    }
  }

  private static Set<String> words(String text) {
    return Set.of(text.split(" ", -1));
  }

  /** Finds {@code AS year} and {@code t(year, value)}. */
  private void findAliases() {
    for (int i = 0; i < tokens.size(); i++) {
      String before = tokens.key(i - 1);
      boolean listed =
          enclosing[i].equals("name")
              && (before.equals("(") || before.equals(","))
              && (tokens.key(i + 1).equals(",") || tokens.key(i + 1).equals(")"))
              && !tokens.key(i).startsWith("CURRENT_")
              && !tokens.key(i).startsWith("LOCALTIME");
      if (tokens.isKeyword(i) && (listed || before.equals("AS")) && standsAlone(i)) {
        names.add(tokens.text(i));
      }
    }
  }

  private boolean isName(int i) {
    if (!tokens.isKeyword(i)) {
      return false;
    }
    String word = tokens.text(i);
    boolean known =
        names.contains(word)
            || vocabulary.columns().contains(word)
            || vocabulary.tables().contains(word);
    // A, C, G, K and M are keywords to Calcite, and aliases to everyone else.
    return word.length() == 1
        || tokens.key(i - 1).equals(".")
        || tokens.key(i + 1).equals(".")
        || (known && standsAlone(i));
  }

  private boolean standsAlone(int i) {
    String before = tokens.key(i - 1);
    String after = tokens.key(i + 1);
    boolean isType = before.equals("AS") && enclosing[i].endsWith("CAST");
    boolean isUnit = before.equals("(") && TAKING_A_UNIT.contains(enclosing[i]);
    boolean ends =
        after.isEmpty()
            || (AFTER_AN_OPERAND.contains(after) && !mayLeadToName(i))
            || (BETWEEN_OPERANDS.contains(after) && !LEADING.contains(tokens.key(i)));
    return expectsOperand(i - 1) && ends && !isType && !isUnit && !NEVER.contains(tokens.key(i));
  }

  /** In {@code NOT end > 3}, the first word is no name, whatever the store has. */
  private boolean mayLeadToName(int i) {
    return LEADING.contains(tokens.key(i))
        && !tokens.key(i + 1).equals("FROM")
        && vocabulary.columns().contains(tokens.text(i + 1));
  }

  private boolean expectsOperand(int i) {
    // A star multiplies only after an operand.
    return tokens.key(i).equals("*")
        ? !BEFORE_AN_OPERAND.contains(tokens.key(i - 1)) && !tokens.key(i - 1).equals(".")
        : BEFORE_AN_OPERAND.contains(tokens.key(i));
  }

  private void mergeDotted(int first) {
    int last = first;
    while (tokens.isName(last) && tokens.key(last + 1).equals(".") && tokens.isName(last + 2)) {
      last += 2;
    }
    if (last == first) {
      return;
    }
    String name =
        IntStream.rangeClosed(first, last).mapToObj(tokens::text).collect(Collectors.joining());
    if (vocabulary.columns().contains(name)
        && (tokens.key(first - 1).equals(".") || !standsForTable(tokens.text(first)))) {
      tokens.merge(first, last, name);
    }
  }

  private boolean standsForTable(String name) {
    return IntStream.range(0, tokens.size())
        .filter(i -> tokens.text(i).equalsIgnoreCase(name) && !tokens.key(i + 1).equals("."))
        .anyMatch(i -> isTable(i) || isTable(tokens.key(i - 1).equals("AS") ? i - 2 : i - 1));
  }

  private boolean isTable(int i) {
    return tokens.isName(i) && vocabulary.tables().contains(tokens.text(i));
  }
}
