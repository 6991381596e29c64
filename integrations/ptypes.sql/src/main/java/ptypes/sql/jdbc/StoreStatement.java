package ptypes.sql.jdbc;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;
import ptypes.sql.plan.Plan;

/** Runs one query at a time. Any thread may cancel or close it. */
class StoreStatement extends ReadOnlyStatement {
  private final StoreConnection connection;
  private volatile @Nullable Execution execution;
  private volatile @Nullable StoreResultSet result;
  private volatile boolean closed;
  private long maxRows;
  private int seconds;
  private boolean closesWithResult;

  StoreStatement(StoreConnection connection) {
    this.connection = connection;
  }

  final void checkOpen() throws SQLException {
    if (closed) {
      throw Failures.closed("statement");
    }
  }

  final ResultSet run(String sql, Arguments arguments) throws SQLException {
    checkOpen();
    dropResult();
    Execution started = new Execution(new Execution.Task(sql, arguments, maxRows, seconds));
    execution = started;
    // Whoever closed it before that line found nothing to stop.
    checkOpen();
    Plan plan = connection.start(started);
    StoreResultSet rows = new StoreResultSet(this, new ResultColumns(plan.columns()), started);
    result = rows;
    return rows;
  }

  private void dropResult() {
    StoreResultSet rows = result;
    Execution running = execution;
    result = null;
    if (rows != null) {
      rows.close();
    } else if (running != null) {
      running.close();
    }
  }

  final void resultClosed(StoreResultSet rows) {
    if (closesWithResult && rows.equals(result)) {
      close();
    }
  }

  private static void checkNotNegative(long limit) throws SQLException {
    if (limit < 0) {
      throw new SQLException("A limit cannot be negative: " + limit, "HY024");
    }
  }

  @Override
  public ResultSet executeQuery(String sql) throws SQLException {
    return run(sql, Arguments.NONE);
  }

  @Override
  public final boolean execute(String sql) throws SQLException {
    executeQuery(sql);
    return true;
  }

  @Override
  public final @Nullable ResultSet getResultSet() throws SQLException {
    checkOpen();
    return result;
  }

  @Override
  public final boolean getMoreResults() throws SQLException {
    return getMoreResults(CLOSE_CURRENT_RESULT);
  }

  @Override
  public final boolean getMoreResults(int current) throws SQLException {
    checkOpen();
    if (current == KEEP_CURRENT_RESULT) {
      throw Failures.unsupported("several open results of one statement");
    }
    dropResult();
    return false;
  }

  @Override
  public final void cancel() {
    Execution running = execution;
    if (running != null) {
      running.cancel();
    }
  }

  @Override
  public final void close() {
    closed = true;
    dropResult();
    connection.forget(this);
  }

  @Override
  public final boolean isClosed() {
    return closed;
  }

  @Override
  public final void closeOnCompletion() {
    closesWithResult = true;
  }

  @Override
  public final boolean isCloseOnCompletion() {
    return closesWithResult;
  }

  @Override
  public final Connection getConnection() {
    return connection;
  }

  @Override
  public final int getQueryTimeout() {
    return seconds;
  }

  @Override
  public final void setQueryTimeout(int seconds) throws SQLException {
    checkNotNegative(seconds);
    this.seconds = seconds;
  }

  @Override
  public final int getMaxRows() {
    return Math.clamp(maxRows, 0, Integer.MAX_VALUE);
  }

  @Override
  public final void setMaxRows(int rows) throws SQLException {
    setLargeMaxRows(rows);
  }

  @Override
  public final long getLargeMaxRows() {
    return maxRows;
  }

  @Override
  public final void setLargeMaxRows(long rows) throws SQLException {
    checkNotNegative(rows);
    maxRows = rows;
  }
}
