package ptypes.sql.jdbc;

import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import ptypes.api.DynamicStructure;
import ptypes.api.Storage;
import ptypes.sql.plan.Plan;
import ptypes.sql.table.Catalog;

/** A connection to one store. It holds no commit between statements. Thread-safe. */
public final class StoreConnection extends ReadOnlyConnection {
  public static final String URL_PREFIX = "jdbc:ptypes:";

  private final Storage<DynamicStructure> storage;
  private final boolean ownsStorage;
  private final Plans plans = new Plans();
  private final Set<StoreStatement> statements = ConcurrentHashMap.newKeySet();
  private volatile boolean closed;

  public StoreConnection(Storage<DynamicStructure> storage, boolean ownsStorage) {
    this.storage = Objects.requireNonNull(storage, "storage");
    this.ownsStorage = ownsStorage;
  }

  Plan start(Execution execution) throws SQLException {
    checkOpen();
    return execution.start(storage, plans);
  }

  /** Returns the tables of the last commit. */
  Catalog catalog() throws SQLException {
    checkOpen();
    try {
      return storage.read(commit -> plans.catalog(commit.schema()));
    } catch (RuntimeException e) {
      throw Failures.of(e);
    }
  }

  String url() {
    return URL_PREFIX + storage.path();
  }

  void forget(StoreStatement statement) {
    statements.remove(statement);
  }

  private <S extends StoreStatement> S remember(S statement) throws SQLException {
    statements.add(statement);
    // In this order, so that a close on another thread cannot miss it.
    checkOpen();
    return statement;
  }

  private void checkOpen() throws SQLException {
    if (closed) {
      throw Failures.closed("connection");
    }
  }

  @Override
  public Statement createStatement() throws SQLException {
    return remember(new StoreStatement(this));
  }

  @Override
  public PreparedStatement prepareStatement(String sql) throws SQLException {
    return remember(new PreparedQuery(this, sql));
  }

  @Override
  public DatabaseMetaData getMetaData() throws SQLException {
    checkOpen();
    return new StoreMetaData(this);
  }

  @Override
  public boolean isClosed() {
    return closed;
  }

  @Override
  public void close() {
    closed = true;
    statements.forEach(StoreStatement::close);
    if (ownsStorage) {
      storage.close();
    }
  }
}
