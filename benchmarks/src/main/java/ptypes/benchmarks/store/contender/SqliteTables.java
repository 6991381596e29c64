package ptypes.benchmarks.store.contender;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import org.sqlite.SQLiteConfig;
import ptypes.benchmarks.store.table.AgentTable;
import ptypes.benchmarks.store.table.NumberTable;
import ptypes.benchmarks.store.table.Place;
import ptypes.benchmarks.store.table.RecordTable;
import ptypes.benchmarks.store.table.Tables;
import ptypes.benchmarks.store.table.VisitTable;

/** SQLite through JDBC: a write-ahead log, mapped reads and statements that are prepared once. */
final class SqliteTables implements Tables {
  private static final int CACHE_KIB = 512 << 10;

  @Override
  public NumberTable numbers(Place place) throws SQLException {
    return new Numbers(place);
  }

  @Override
  public AgentTable agents(Place place) throws SQLException {
    return new Agents(place);
  }

  @Override
  public RecordTable records(Place place) throws SQLException {
    return new Records(place);
  }

  @Override
  public VisitTable visits(Place place) throws SQLException {
    return new Visits(place);
  }

  @Override
  public void addBallast(Place place, byte[] piece, int first, int count) throws SQLException {
    try (Numbers table = new Numbers(place)) {
      table.execute("CREATE TABLE IF NOT EXISTS ballast (v BLOB)");
      table.execute("PRAGMA journal_mode = OFF"); // The log would write it all twice.
      table.begin();
      try (PreparedStatement insert =
          table.connection.prepareStatement("INSERT INTO ballast VALUES (?)")) {
        insert.setBytes(1, piece);
        for (int i = 0; i < count; i++) {
          insert.executeUpdate();
        }
      }
      table.commit();
    }
  }

  /** A table {@code t} whose key is {@code k} and whose column to read is {@code v}. */
  private abstract static class Database implements AutoCloseable {
    final Connection connection;
    final PreparedStatement select;
    final PreparedStatement update;

    Database(Place place, String createTable) throws SQLException {
      SQLiteConfig config = new SQLiteConfig();
      config.setJournalMode(SQLiteConfig.JournalMode.WAL);
      config.setSynchronous(
          place.flushes()
              ? SQLiteConfig.SynchronousMode.FULL
              : SQLiteConfig.SynchronousMode.NORMAL);
      config.setCacheSize(-CACHE_KIB);
      config.setPragma(SQLiteConfig.Pragma.MMAP_SIZE, "1073741824");
      config.setGetGeneratedKeys(false);
      connection = config.createConnection("jdbc:sqlite:".concat(place.file("t.db").toString()));
      execute(createTable);
      select = connection.prepareStatement("SELECT v FROM t WHERE k = ?");
      update = connection.prepareStatement("UPDATE t SET v = ? WHERE k = ?");
    }

    final void execute(String sql) throws SQLException {
      try (Statement statement = connection.createStatement()) {
        statement.execute(sql);
      }
    }

    final long query(String sql) throws SQLException {
      try (Statement statement = connection.createStatement();
          ResultSet row = statement.executeQuery(sql)) {
        return row.getLong(1);
      }
    }

    void begin() throws SQLException {
      connection.setAutoCommit(false);
    }

    void commit() {
      try {
        connection.setAutoCommit(true);
      } catch (SQLException e) {
        throw new IllegalStateException(e);
      }
    }

    ResultSet selectRow() throws SQLException {
      ResultSet row = select.executeQuery();
      if (!row.next()) {
        throw new IllegalStateException("A key is missing");
      }
      return row;
    }

    @Override
    public void close() {
      try {
        connection.close();
      } catch (SQLException e) {
        throw new IllegalStateException(e);
      }
    }
  }

  private static final class Numbers extends Database implements NumberTable {
    Numbers(Place place) throws SQLException {
      super(place, "CREATE TABLE IF NOT EXISTS t (k INTEGER PRIMARY KEY, v INTEGER)");
    }

    @Override
    public void load(Entries<NumberSink> entries) throws Exception {
      begin();
      try (PreparedStatement insert = connection.prepareStatement("INSERT INTO t VALUES (?, ?)")) {
        entries.feed(
            (key, value) -> {
              insert.setLong(1, key);
              insert.setLong(2, value);
              insert.executeUpdate();
            });
      }
      commit();
    }

    @Override
    public Reader reader() throws SQLException {
      begin();
      PreparedStatement range =
          connection.prepareStatement("SELECT k, v FROM t WHERE k >= ? ORDER BY k LIMIT ?");
      return new Reader() {
        @Override
        public long get(long key) throws SQLException {
          return getAlone(key);
        }

        @Override
        public long scan() throws SQLException {
          return scan(0, Integer.MAX_VALUE);
        }

        @Override
        public long scan(long from, int count) throws SQLException {
          range.setLong(1, from);
          range.setInt(2, count);
          long digest = 0;
          try (ResultSet rows = range.executeQuery()) {
            while (rows.next()) {
              digest += rows.getLong(1) ^ rows.getLong(2);
            }
          }
          return digest;
        }

        @Override
        public void close() {
          commit();
        }
      };
    }

    /** A statement is its own transaction unless a reader has begun one. */
    @Override
    public long getAlone(long key) throws SQLException {
      select.setLong(1, key);
      try (ResultSet row = selectRow()) {
        return row.getLong(1);
      }
    }

    @Override
    public void update(long key, long value) throws SQLException {
      update.setLong(1, value);
      update.setLong(2, key);
      update.executeUpdate();
    }
  }

  private static final class Agents extends Database implements AgentTable {
    Agents(Place place) throws SQLException {
      super(
          place,
          "CREATE TABLE IF NOT EXISTS t (k TEXT PRIMARY KEY, v INTEGER, rest BLOB) WITHOUT ROWID");
    }

    @Override
    public void load(Entries<TextSink> entries) throws Exception {
      begin();
      try (PreparedStatement insert =
          connection.prepareStatement("INSERT INTO t VALUES (?, ?, ?)")) {
        entries.feed(
            (name, agent) -> {
              insert.setString(1, name);
              insert.setInt(2, AgentTable.ageOf(agent));
              insert.setBytes(3, Arrays.copyOfRange(agent, Integer.BYTES, agent.length));
              insert.executeUpdate();
            });
      }
      commit();
    }

    @Override
    public AgeReader reader() throws SQLException {
      begin();
      return new AgeReader() {
        @Override
        public int age(String name) throws SQLException {
          select.setString(1, name);
          try (ResultSet row = selectRow()) {
            return row.getInt(1);
          }
        }

        @Override
        public void close() {
          commit();
        }
      };
    }
  }

  /** Keeps its row ids: SQLite advises against WITHOUT ROWID for rows this large. */
  private static final class Records extends Database implements RecordTable {
    Records(Place place) throws SQLException {
      super(place, "CREATE TABLE IF NOT EXISTS t (k TEXT PRIMARY KEY, v BLOB)");
    }

    @Override
    public void load(Entries<TextSink> entries) throws Exception {
      begin();
      try (PreparedStatement insert = connection.prepareStatement("INSERT INTO t VALUES (?, ?)")) {
        entries.feed(
            (name, record) -> {
              insert.setString(1, name);
              insert.setBytes(2, record);
              insert.executeUpdate();
            });
      }
      commit();
    }

    @Override
    public byte[] read(String name) throws SQLException {
      select.setString(1, name);
      try (ResultSet row = selectRow()) {
        return row.getBytes(1);
      }
    }

    @Override
    public long scan() throws SQLException {
      long sum = 0;
      try (Statement statement = connection.createStatement();
          ResultSet rows = statement.executeQuery("SELECT v FROM t")) {
        while (rows.next()) {
          sum += AgentTable.ageOf(rows.getBytes(1));
        }
      }
      return sum;
    }

    @Override
    public void update(String name, byte[] record) throws SQLException {
      update.setBytes(1, record);
      update.setString(2, name);
      update.executeUpdate();
    }
  }

  private static final class Visits extends Database implements VisitTable {
    private final PreparedStatement delete;
    private final PreparedStatement insert;

    Visits(Place place) throws SQLException {
      super(place, "CREATE TABLE IF NOT EXISTS t (k INTEGER PRIMARY KEY, a, b, c, d, e, v)");
      delete = connection.prepareStatement("DELETE FROM t WHERE k = ?");
      insert = connection.prepareStatement("INSERT INTO t VALUES (?1, ?1, ?1, ?1, ?1, ?1, ?1)");
    }

    @Override
    public void turnOver(long oldest, int removed, long next, int added, Runnable begun)
        throws SQLException {
      begin();
      begun.run();
      runForEach(delete, oldest, removed);
      runForEach(insert, next, added);
      commit();
    }

    private static void runForEach(PreparedStatement statement, long first, int count)
        throws SQLException {
      for (long id = first; id < first + count; id++) {
        statement.setLong(1, id);
        statement.executeUpdate();
      }
    }

    @Override
    public void clear() throws SQLException {
      execute("DELETE FROM t");
    }

    @Override
    public long sum() throws SQLException {
      return query("SELECT sum(v) FROM t");
    }

    @Override
    public long usedBytes() throws SQLException {
      long pages = query("PRAGMA page_count") - query("PRAGMA freelist_count");
      return pages * query("PRAGMA page_size");
    }
  }
}
