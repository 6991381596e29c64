package ptypes.cli.browse.answer;

import java.io.Writer;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.sql.Types;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import ptypes.api.DynamicStructure;
import ptypes.api.Storage;
import ptypes.cli.browse.grid.Deadline;
import ptypes.cli.browse.grid.Kind;
import ptypes.cli.browse.grid.Refusal;
import ptypes.cli.sql.CsvResult;
import ptypes.cli.sql.Listings;
import ptypes.cli.sql.Sql;

/** Runs the page's SQL. The driver takes seconds to load, so that waits until it is needed. */
public final class Statements {
  private static final int MAX_ROWS = 1_000;
  private static final int MAX_TEXT = 1_000;

  private interface Reader<T> {
    T read(ResultSet result) throws SQLException;
  }

  private final Storage<DynamicStructure> storage;

  /** It only borrows the storage, and so needs no closing. */
  private @Nullable Connection connection;

  public Statements(Storage<DynamicStructure> storage) {
    this.storage = storage;
  }

  private synchronized Connection connection() throws SQLException {
    if (connection == null) {
      Connection fresh = Sql.connect(storage);
      try (Statement first = fresh.createStatement()) {
        // Most of the driver is loaded by its first statement, which should not be a timed one.
        first.execute("SELECT 1");
      }
      connection = fresh;
    }
    return connection;
  }

  /** Lists the tables and their columns. {@code sql} is a name as a statement must have it. */
  public Answer tables() {
    Map<String, List<Answer>> tables = new LinkedHashMap<>();
    try (ResultSet column = connection().getMetaData().getColumns(null, null, null, null)) {
      while (column.next()) {
        tables
            .computeIfAbsent(column.getString("TABLE_NAME"), _ -> new ArrayList<>())
            .add(
                named(column.getString("COLUMN_NAME")).with("type", column.getString("TYPE_NAME")));
      }
    } catch (SQLException e) {
      throw Refusal.mistake(String.valueOf(e.getMessage()));
    }
    List<Answer> list = new ArrayList<>();
    tables.forEach((name, columns) -> list.add(named(name).with("columns", columns)));
    return new Answer().with("tables", list);
  }

  private static Answer named(String name) {
    return new Answer().with("name", name).with("sql", Listings.written(name));
  }

  public Answer firstRows(Parameters parameters, Deadline deadline) {
    return run(parameters, MAX_ROWS + 1, deadline, Statements::page);
  }

  public void writeCsv(Parameters parameters, Deadline deadline, Writer out) {
    run(parameters, 0, deadline, result -> CsvResult.write(result, out, false));
  }

  private <T> T run(Parameters parameters, int maxRows, Deadline deadline, Reader<T> reader) {
    String sql = parameters.text("q");
    if (sql == null || sql.isBlank()) {
      throw Refusal.mistake("There is no statement.");
    }
    try (Statement statement = connection().createStatement()) {
      statement.setMaxRows(maxRows);
      statement.setQueryTimeout(Math.clamp(deadline.limit().toSeconds(), 1, Integer.MAX_VALUE));
      deadline.onCancel(() -> stop(statement));
      return reader.read(statement.executeQuery(sql));
    } catch (SQLTimeoutException _) {
      throw deadline.passed();
    } catch (SQLException e) {
      deadline.checkWanted();
      throw Refusal.mistake(String.valueOf(e.getMessage()));
    }
  }

  /** Unlike {@code cancel()}, this also stops a statement that is about to start. */
  private static void stop(Statement statement) {
    try {
      statement.close();
    } catch (SQLException _) {
      // It has ended by itself.
    }
  }

  private static Answer page(ResultSet result) throws SQLException {
    ResultSetMetaData heading = result.getMetaData();
    List<Answer> columns = new ArrayList<>();
    for (int column = 1; column <= heading.getColumnCount(); column++) {
      columns.add(
          new Answer()
              .with("name", heading.getColumnLabel(column))
              .with("type", heading.getColumnTypeName(column))
              .with("kind", kindOf(heading.getColumnType(column))));
    }
    List<List<@Nullable Object>> rows = new ArrayList<>();
    while (rows.size() < MAX_ROWS && result.next()) {
      List<@Nullable Object> cells = new ArrayList<>();
      for (int column = 1; column <= columns.size(); column++) {
        String text = result.getString(column);
        cells.add(text == null ? null : Cells.ofText(text, MAX_TEXT, null));
      }
      rows.add(cells);
    }
    return new Answer()
        .with("columns", columns)
        .with("rows", rows)
        .with("more", rows.size() == MAX_ROWS && result.next());
  }

  private static Kind kindOf(int type) {
    return switch (type) {
      case Types.TINYINT, Types.SMALLINT, Types.INTEGER, Types.BIGINT -> Kind.NUMBER;
      case Types.REAL, Types.FLOAT, Types.DOUBLE, Types.DECIMAL -> Kind.NUMBER;
      case Types.DATE, Types.TIME, Types.TIMESTAMP, Types.TIMESTAMP_WITH_TIMEZONE -> Kind.TIME;
      default -> Kind.TEXT;
    };
  }
}
