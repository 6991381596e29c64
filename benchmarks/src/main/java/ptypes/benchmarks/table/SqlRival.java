package ptypes.benchmarks.table;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.function.IntFunction;

/** SQLite or H2, with prepared statements and a cache that holds all the data. */
final class SqlRival implements Rival {
  private final Connection connection;

  private SqlRival(Connection connection, String... setup) throws SQLException {
    this.connection = connection;
    try (Statement statement = connection.createStatement()) {
      for (String sql : setup) {
        statement.execute(sql);
      }
      statement.execute("CREATE TABLE t(email VARCHAR UNIQUE, score BIGINT, price BIGINT)");
      statement.execute("CREATE INDEX by_score ON t(score)");
    }
    connection.setAutoCommit(false);
  }

  static SqlRival sqlite(Path folder) throws SQLException {
    return new SqlRival(
        DriverManager.getConnection(
            "jdbc:sqlite:" + folder.resolve("rows.db") + "?jdbc.get_generated_keys=false"),
        "PRAGMA journal_mode = WAL",
        "PRAGMA synchronous = FULL",
        "PRAGMA cache_size = -524288",
        "PRAGMA mmap_size = 1073741824");
  }

  static SqlRival h2(Path folder) throws SQLException {
    return new SqlRival(
        DriverManager.getConnection(
            "jdbc:h2:"
                + folder.toAbsolutePath().resolve("rows")
                + ";CACHE_SIZE=1048576;MAX_COMPACT_TIME=0"));
  }

  @Override
  public void load(String[] emails, long[] scores, long[] prices) throws SQLException {
    try (PreparedStatement insert = connection.prepareStatement("INSERT INTO t VALUES (?, ?, ?)")) {
      for (int i = 0; i < emails.length; i++) {
        insert.setString(1, emails[i]);
        insert.setLong(2, scores[i]);
        insert.setLong(3, prices[i]);
        insert.executeUpdate();
      }
    }
    connection.commit();
  }

  private long sum(String sql, int times, IntFunction<Object> parameter) throws SQLException {
    long sum = 0;
    try (PreparedStatement select = connection.prepareStatement(sql)) {
      for (int i = 0; i < times; i++) {
        select.setObject(1, parameter.apply(i));
        try (ResultSet rows = select.executeQuery()) {
          while (rows.next()) {
            sum += rows.getLong(1);
          }
        }
      }
    }
    connection.commit();
    return sum;
  }

  @Override
  public long lookUp(String[] emails) throws SQLException {
    return sum("SELECT price FROM t WHERE email = ?", emails.length, i -> emails[i]);
  }

  @Override
  public long page(long[] scores) throws SQLException {
    return sum(
        "SELECT price FROM t WHERE score >= ? ORDER BY score LIMIT " + PAGE,
        scores.length,
        i -> scores[i]);
  }

  @Override
  public long countCheaperThan(long price) throws SQLException {
    return sum("SELECT COUNT(*) FROM t WHERE price < ?", 1, _ -> price);
  }

  @Override
  public void rescore(String[] emails, long[] scores) throws SQLException {
    try (PreparedStatement update =
        connection.prepareStatement("UPDATE t SET score = ? WHERE email = ?")) {
      for (int i = 0; i < emails.length; i++) {
        update.setLong(1, scores[i]);
        update.setString(2, emails[i]);
        update.executeUpdate();
      }
    }
    connection.commit();
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
