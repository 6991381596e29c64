package ptypes.sql.syntax;

import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.DQID;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.EOF;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.IDENTIFIER;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.LBRACE_FN;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.LPAREN;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.QUOTED_IDENTIFIER;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.RPAREN;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.calcite.sql.parser.impl.SimpleCharStream;
import org.apache.calcite.sql.parser.impl.SqlParserImplTokenManager;
import org.apache.calcite.sql.parser.impl.Token;
import org.apache.calcite.sql.parser.impl.TokenMgrError;

/** What Calcite's lexer makes of a statement, held so that it can be adjusted before parsing. */
final class Tokens {
  private static final Pattern WORD = Pattern.compile("[A-Za-z][A-Za-z0-9_]*");

  private final List<Token> tokens = new ArrayList<>();
  private final Token end;

  Tokens(String sql) {
    // The line end closes a comment; the buffer would be slow to grow.
    SimpleCharStream text = new Text(sql + "\n");
    SqlParserImplTokenManager lexer = new SqlParserImplTokenManager(text, DQID);
    try {
      Token token = lexer.getNextToken();
      for (; token.kind != EOF; token = lexer.getNextToken()) {
        // Calcite knows the functions of JDBC's escapes in capitals alone.
        if (!tokens.isEmpty() && tokens.getLast().kind == LBRACE_FN) {
          token.image = token.image.toUpperCase(Locale.ROOT);
        }
        tokens.add(token);
      }
      end = token;
    } catch (TokenMgrError _) {
      throw new Mistake(
          text.getBeginLine(),
          text.getBeginColumn(),
          "what starts here is not SQL, or not closed.");
    }
    while (key(size() - 1).equals(";")) {
      tokens.removeLast();
    }
    end.beginLine = end.endLine = tokens.isEmpty() ? 1 : tokens.getLast().endLine;
    end.beginColumn = end.endColumn = tokens.isEmpty() ? 1 : tokens.getLast().endColumn + 1;
  }

  /** Counts a tab as one column. */
  private static final class Text extends SimpleCharStream {
    Text(String sql) {
      super(new StringReader(sql), 1, 1, sql.length() + 1);
      setTabSize(1);
    }
  }

  int size() {
    return tokens.size();
  }

  /** Returns a token, or the end for any index outside. */
  Token get(int index) {
    return index >= 0 && index < size() ? tokens.get(index) : end;
  }

  /** Returns a keyword or a symbol in capitals, "name" for a name, and nothing at either end. */
  String key(int index) {
    if (index < 0 || index >= size()) {
      return "";
    }
    return isName(index) ? "name" : get(index).image.toUpperCase(Locale.ROOT);
  }

  boolean isName(int index) {
    return get(index).kind == IDENTIFIER || get(index).kind == QUOTED_IDENTIFIER;
  }

  boolean isKeyword(int index) {
    return !isName(index) && WORD.matcher(key(index)).matches();
  }

  /** Returns a token's text, without quotes if it is a name. */
  String text(int index) {
    String image = index >= 0 && index < size() ? get(index).image : "";
    return get(index).kind == QUOTED_IDENTIFIER
        ? image.substring(1, image.length() - 1).replace("\"\"", "\"")
        : image;
  }

  void makeName(int index) {
    if (!isName(index)) {
      get(index).kind = IDENTIFIER;
    }
  }

  /** Makes one name of the tokens from {@code first} to {@code last}. */
  void merge(int first, int last, String name) {
    Token merged = get(first);
    merged.kind = IDENTIFIER;
    merged.image = name;
    merged.endLine = get(last).endLine;
    merged.endColumn = get(last).endColumn;
    tokens.subList(first + 1, last + 1).clear();
  }

  /** Puts a name in parentheses after an alias. */
  void addColumnList(int alias, String column) {
    Token place = get(alias);
    tokens.addAll(
        alias + 1,
        List.of(
            make(place, LPAREN, "("), make(place, IDENTIFIER, column), make(place, RPAREN, ")")));
  }

  private static Token make(Token place, int kind, String image) {
    Token token = new Token();
    token.kind = kind;
    token.image = image;
    token.beginLine = token.endLine = place.beginLine;
    token.beginColumn = token.endColumn = place.beginColumn;
    return token;
  }

  void dropFirst(int count) {
    tokens.subList(0, count).clear();
  }

  /** Returns the index of the first token that does not start before a place. */
  int at(int line, int column) {
    int index = 0;
    while (index < size()
        && (get(index).beginLine < line
            || (get(index).beginLine == line && get(index).beginColumn < column))) {
      index++;
    }
    return index;
  }

  /** Returns a lexer that gives these tokens. */
  SqlParserImplTokenManager replay() {
    Iterator<Token> rest = tokens.iterator();
    return new SqlParserImplTokenManager(new Text("")) {
      @Override
      public Token getNextToken() {
        // The parser chains its tokens, so an end that came twice would be a loop.
        return rest.hasNext() ? rest.next() : make(end, EOF, "");
      }
    };
  }
}
