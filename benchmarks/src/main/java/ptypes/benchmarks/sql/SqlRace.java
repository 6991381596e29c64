package ptypes.benchmarks.sql;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import ptypes.benchmarks.store.data.Folders;

/** Times the same SQL through the driver and through SQLite's, which must give the same rows. */
public final class SqlRace {
  private static final int WARM_UPS = 3;

  /** A query, and how often it is run for one measurement. */
  record Work(String name, int repeats, String sql) {}

  static final List<Work> WORKS =
      List.of(
          new Work(
              "filter, 0.5% pass",
              1, "SELECT id, product FROM orders WHERE cents > 95000 AND quantity = 3"),
          new Work(
              "the same on a list",
              1,
              "SELECT id, product FROM listed WHERE cents > 95000 AND quantity = 3"),
          new Work(
              "filter by an expression",
              1,
              "SELECT count(*) FROM orders WHERE cents * quantity > 900000"),
          new Work("filter by text", 1, "SELECT count(*) FROM orders WHERE product LIKE '%77%'"),
          new Work(
              "group, 1,000 groups",
              1,
              "SELECT product, count(*), sum(cents) FROM orders GROUP BY product"),
          new Work(
              "join and group",
              1,
              "SELECT c.city, sum(o.cents) FROM orders o JOIN customers c ON o.customer = c._id"
                  + " GROUP BY c.city"),
          new Work(
              "join and filter",
              1,
              "SELECT o.id FROM orders o JOIN customers c ON o.customer = c._id"
                  + " WHERE c.city = 'city 7'"),
          new Work("top 10", 1, "SELECT cents FROM orders ORDER BY cents DESC LIMIT 10"),
          new Work("all rows", 1, "SELECT id, product, cents FROM orders"),
          new Work("one row by its id", 5000, "SELECT product FROM orders WHERE id = 7"));

  private SqlRace() {}

  /** Takes the number of orders, and the number of rounds. */
  public static void main(String[] arguments) throws IOException, SQLException {
    if (arguments.length != 2) {
      System.err.println("Usage: SqlRace ROWS ROUNDS");
      System.exit(2);
    }
    Path folder = Files.createTempDirectory(Path.of("benchmarks", "target"), "sql-race");
    int rows = Integer.parseInt(arguments[0]);
    try (Connection ours = new Sales(rows).inPtypes(folder.resolve("sales.ptypes"));
        Connection sqlite = new Sales(rows).inSqlite(folder.resolve("sales.db"))) {
      IO.println("| ms | ptypes | SQLite | SQLite against ours |");
      for (Work work : WORKS) {
        race(work, ours, sqlite, Integer.parseInt(arguments[1]));
      }
    } finally {
      Folders.delete(folder);
    }
  }

  private static void race(Work work, Connection ours, Connection sqlite, int rounds)
      throws SQLException {
    List<Connection> rivals = List.of(ours, sqlite);
    double[][] millis = new double[rivals.size()][rounds];
    long[] digests = new long[rivals.size()];
    for (int round = -WARM_UPS; round < rounds; round++) {
      for (int rival = 0; rival < rivals.size(); rival++) {
        try (PreparedStatement query = rivals.get(rival).prepareStatement(work.sql)) {
          long start = System.nanoTime();
          for (int i = 0; i < work.repeats; i++) {
            digests[rival] = digest(query);
          }
          millis[rival][Math.max(0, round)] = (System.nanoTime() - start) / 1e6 / work.repeats;
        }
      }
      if (digests[0] != digests[1]) {
        throw new IllegalStateException("The answers differ for " + work.sql);
      }
    }
    double mine = median(millis[0]);
    double theirs = median(millis[1]);
    IO.println(
        String.format(
            Locale.ROOT, "| %s | %.3f | %.3f | %.2f× |", work.name, mine, theirs, theirs / mine));
  }

  /** Reads every value. The order of the rows does not count. */
  static long digest(PreparedStatement query) throws SQLException {
    long digest = 0;
    try (ResultSet rows = query.executeQuery()) {
      boolean[] isText = new boolean[rows.getMetaData().getColumnCount()];
      for (int i = 0; i < isText.length; i++) {
        isText[i] = rows.getMetaData().getColumnType(i + 1) == Types.VARCHAR;
      }
      while (rows.next()) {
        long row = 1;
        for (int i = 0; i < isText.length; i++) {
          row = 31 * row + (isText[i] ? rows.getString(i + 1).hashCode() : rows.getLong(i + 1));
        }
        digest += row * row;
      }
    }
    return digest;
  }

  private static double median(double[] values) {
    Arrays.sort(values);
    return values[values.length / 2];
  }
}
