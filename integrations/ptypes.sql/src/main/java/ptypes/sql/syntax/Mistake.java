package ptypes.sql.syntax;

import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.parser.impl.Token;

/** Something wrong in a statement. The message starts with its place, and is meant for a user. */
public final class Mistake extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public Mistake(String problem) {
    super(problem);
  }

  public Mistake(int line, int column, String problem) {
    super("Line " + Math.max(1, line) + ", column " + Math.max(1, column) + ": " + problem);
  }

  public Mistake(SqlParserPos place, String problem) {
    this(place.getLineNum(), place.getColumnNum(), problem);
  }

  Mistake(Token place, String problem) {
    this(place.beginLine, place.beginColumn, problem);
  }
}
