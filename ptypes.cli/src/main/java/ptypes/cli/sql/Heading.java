package ptypes.cli.sql;

import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;

/** A column of a result, and what kind of text its values make. */
record Heading(String label, Kind kind) {
  enum Kind {
    NUMBER,
    /** A boolean, an array or a row. */
    JSON,
    TEXT
  }

  static List<Heading> of(ResultSet result) throws SQLException {
    ResultSetMetaData columns = result.getMetaData();
    List<Heading> headings = new ArrayList<>();
    for (int column = 1; column <= columns.getColumnCount(); column++) {
      headings.add(
          new Heading(columns.getColumnLabel(column), kind(columns.getColumnType(column))));
    }
    return headings;
  }

  private static Kind kind(int type) {
    return switch (type) {
      case Types.TINYINT,
          Types.SMALLINT,
          Types.INTEGER,
          Types.BIGINT,
          Types.REAL,
          Types.DOUBLE,
          Types.DECIMAL ->
          Kind.NUMBER;
      case Types.BOOLEAN, Types.ARRAY, Types.JAVA_OBJECT -> Kind.JSON;
      default -> Kind.TEXT;
    };
  }
}
