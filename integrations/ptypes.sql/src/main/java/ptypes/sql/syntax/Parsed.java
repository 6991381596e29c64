package ptypes.sql.syntax;

import java.io.StringReader;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.avatica.util.Casing;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParseException;
import org.apache.calcite.sql.parser.SqlParser;
import org.apache.calcite.sql.parser.impl.ParseException;
import org.apache.calcite.sql.parser.impl.SqlParserImpl;
import org.apache.calcite.sql.parser.impl.Token;
import org.apache.calcite.sql.validate.SqlConformance;
import org.apache.calcite.sql.validate.SqlConformanceEnum;
import org.jspecify.annotations.Nullable;

/** One query, or the request to explain one. Nothing else is let through. */
public final class Parsed {
  /** Standard SQL, with {@code LIMIT}, {@code !=}, {@code %}, and {@code GROUP BY} an alias. */
  public static final SqlConformance DIALECT = SqlConformanceEnum.LENIENT;

  private static final Set<String> CHANGES =
      Set.of(
          "INSERT",
          "UPDATE",
          "DELETE",
          "MERGE",
          "UPSERT",
          "REPLACE",
          "CREATE",
          "DROP",
          "ALTER",
          "TRUNCATE",
          "SET",
          "RESET",
          "CALL",
          "GRANT");

  private static final List<String> COMMON_KEYWORDS =
      List.of(
          "SELECT",
          "FROM",
          "WHERE",
          "GROUP",
          "ORDER",
          "HAVING",
          "LIMIT",
          "OFFSET",
          "JOIN",
          "UNION",
          "DISTINCT",
          "BETWEEN",
          "LIKE",
          "DESC",
          "EXPLAIN",
          "WITH",
          "NULL",
          "AND");

  private final Vocabulary vocabulary;
  private final Tokens tokens;
  private final boolean isExplain;
  private final SqlNode query;

  /**
   * Parses a statement.
   *
   * @throws Mistake if it is not one query
   */
  public Parsed(String sql, Vocabulary vocabulary) {
    this.vocabulary = vocabulary;
    tokens = new Tokens(sql);
    isExplain = tokens.key(0).equals("EXPLAIN");
    if (isExplain) {
      boolean inFull = tokens.key(1).equals("PLAN") && tokens.key(2).equals("FOR");
      tokens.dropFirst(inFull ? 3 : 1);
    }
    if (tokens.size() > 0 && CHANGES.contains(tokens.text(0).toUpperCase(Locale.ROOT))) {
      throw notAQuery();
    }
    BareNames.recognise(tokens, vocabulary);
    SoleFields.name(tokens, vocabulary);
    query = parse();
    if (!query.isA(SqlKind.QUERY)) {
      throw notAQuery();
    }
  }

  public SqlNode query() {
    return query;
  }

  public boolean isExplain() {
    return isExplain;
  }

  /** Returns every name that the statement has, in any letter case. */
  public Set<String> names() {
    return Vocabulary.inAnyCase(IntStream.range(0, tokens.size()).mapToObj(tokens::text).toList());
  }

  /** Returns whether a name in double quotes starts at a place. */
  public boolean isQuotedAt(int line, int column) {
    int index = tokens.at(line, column);
    return tokens.isName(index) && tokens.get(index).image.startsWith("\"");
  }

  private Mistake notAQuery() {
    return new Mistake(tokens.get(0), "SQL can only read a store, with SELECT.");
  }

  private SqlNode parse() {
    SqlParser.Config config =
        SqlParser.config()
            .withUnquotedCasing(Casing.UNCHANGED)
            .withIdentifierMaxLength(Integer.MAX_VALUE)
            .withConformance(DIALECT)
            .withParserFactory(
                _ -> {
                  SqlParserImpl parser = new SqlParserImpl(new StringReader(""));
                  parser.token_source = tokens.replay();
                  return parser;
                });
    try {
      return SqlParser.create("", config).parseStmt();
    } catch (SqlParseException e) {
      if (e.getCause() instanceof StackOverflowError overflow) {
        throw overflow;
      }
      throw explain(e);
    }
  }

  private Mistake explain(SqlParseException failure) {
    String message = String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
    if (failure.getPos() == null) {
      return new Mistake(message);
    }
    int at = tokens.at(failure.getPos().getLineNum(), failure.getPos().getColumnNum());
    if (failure.getCause() instanceof ParseException wrong && wrong.currentToken != null) {
      // Calcite has looked ahead, and would blame the token before the one that does not fit.
      int fitting = Stream.of(wrong.expectedTokenSequences).mapToInt(s -> s.length).max().orElse(1);
      Token first = wrong.currentToken.next;
      at = tokens.at(first.beginLine, first.beginColumn) + fitting - 1;
    } else if (!message.startsWith("Non-query") && !message.startsWith("Incorrect syntax")) {
      return new Mistake(failure.getPos(), message + ".");
    }
    for (int i = Math.min(at, tokens.size() - 1); i >= Math.max(0, at - 1); i--) {
      String keyword = misspelledKeyword(i);
      if (keyword != null) {
        return new Mistake(tokens.get(i), unexpected(i) + " Did you mean " + keyword + "?");
      }
    }
    return new Mistake(tokens.get(at), unexpected(at));
  }

  private @Nullable String misspelledKeyword(int index) {
    String word = tokens.text(index).toUpperCase(Locale.ROOT);
    if (!tokens.isName(index) || word.length() < 3 || word.length() > 10 || isKnown(word)) {
      return null;
    }
    return COMMON_KEYWORDS.stream()
        .filter(keyword -> Spelling.edits(word, keyword) == 1)
        .findFirst()
        .orElse(null);
  }

  private boolean isKnown(String name) {
    return vocabulary.tables().contains(name) || vocabulary.columns().contains(name);
  }

  private String unexpected(int index) {
    return switch (tokens.key(index)) {
      case "" -> index == 0 ? "there is no statement." : "the statement ends too early.";
      case ";" -> "only one statement can be run at a time.";
      case "'", "\"" -> "this quote is never closed.";
      default -> tokens.get(index).image + " is not expected here.";
    };
  }
}
