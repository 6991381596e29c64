package ptypes.sql.jdbc;

import java.sql.Array;
import java.sql.Blob;
import java.sql.CallableStatement;
import java.sql.Clob;
import java.sql.Connection;
import java.sql.NClob;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.SQLXML;
import java.sql.Savepoint;
import java.sql.Statement;
import java.sql.Struct;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a connection that need no store. Pools and tools set modes that mean nothing to a
 * reader, and those are passed over: each statement sees the last commit, whatever is set.
 */
abstract class ReadOnlyConnection extends Unwrapped implements Connection {
  private volatile boolean autoCommit = true;

  private static void checkCursor(int type, int concurrency) throws SQLException {
    if (concurrency != ResultSet.CONCUR_READ_ONLY) {
      throw Failures.readOnly();
    }
    if (type != ResultSet.TYPE_FORWARD_ONLY) {
      throw Failures.unsupported("results that scroll");
    }
  }

  @Override
  public boolean isReadOnly() {
    return true;
  }

  @Override
  public void setReadOnly(boolean readOnly) {}

  @Override
  public boolean getAutoCommit() {
    return autoCommit;
  }

  @Override
  public void setAutoCommit(boolean autoCommit) {
    this.autoCommit = autoCommit;
  }

  @Override
  public void commit() {}

  @Override
  public void rollback() {}

  @Override
  public int getTransactionIsolation() {
    return TRANSACTION_READ_COMMITTED;
  }

  @Override
  public void setTransactionIsolation(int level) throws SQLException {
    if (level > TRANSACTION_READ_COMMITTED) {
      throw Failures.unsupported("one commit for several statements");
    }
  }

  @Override
  public int getHoldability() {
    return ResultSet.HOLD_CURSORS_OVER_COMMIT;
  }

  @Override
  public void setHoldability(int holdability) {}

  @Override
  public @Nullable String getCatalog() {
    return null;
  }

  @Override
  public void setCatalog(String catalog) {}

  @Override
  public @Nullable String getSchema() {
    return null;
  }

  @Override
  public void setSchema(String schema) {}

  @Override
  public String nativeSQL(String sql) {
    return sql;
  }

  @Override
  public @Nullable SQLWarning getWarnings() {
    return null;
  }

  @Override
  public void clearWarnings() {}

  @Override
  public Map<String, Class<?>> getTypeMap() {
    return new HashMap<>();
  }

  @Override
  public void setTypeMap(Map<String, Class<?>> types) throws SQLException {
    throw Failures.unsupported("type maps");
  }

  @Override
  public @Nullable String getClientInfo(String name) {
    return null;
  }

  @Override
  public Properties getClientInfo() {
    return new Properties();
  }

  @Override
  public void setClientInfo(String name, String value) {}

  @Override
  public void setClientInfo(Properties properties) {}

  @Override
  public int getNetworkTimeout() {
    return 0;
  }

  @Override
  public void setNetworkTimeout(Executor executor, int milliseconds) {}

  @Override
  public void abort(Executor executor) throws SQLException {
    close();
  }

  @Override
  public boolean isValid(int seconds) throws SQLException {
    return !isClosed();
  }

  @Override
  public CallableStatement prepareCall(String sql) throws SQLException {
    throw Failures.unsupported("procedures");
  }

  @Override
  public Statement createStatement(int resultSetType, int resultSetConcurrency)
      throws SQLException {
    checkCursor(resultSetType, resultSetConcurrency);
    return createStatement();
  }

  @Override
  public PreparedStatement prepareStatement(String sql, int resultSetType, int resultSetConcurrency)
      throws SQLException {
    checkCursor(resultSetType, resultSetConcurrency);
    return prepareStatement(sql);
  }

  @Override
  public CallableStatement prepareCall(String sql, int resultSetType, int resultSetConcurrency)
      throws SQLException {
    throw Failures.unsupported("procedures");
  }

  @Override
  public Savepoint setSavepoint() throws SQLException {
    throw Failures.unsupported("savepoints");
  }

  @Override
  public Savepoint setSavepoint(String name) throws SQLException {
    throw Failures.unsupported("savepoints");
  }

  @Override
  public void rollback(Savepoint savepoint) throws SQLException {
    throw Failures.unsupported("savepoints");
  }

  @Override
  public void releaseSavepoint(Savepoint savepoint) throws SQLException {
    throw Failures.unsupported("savepoints");
  }

  @Override
  public Statement createStatement(
      int resultSetType, int resultSetConcurrency, int resultSetHoldability) throws SQLException {
    checkCursor(resultSetType, resultSetConcurrency);
    return createStatement();
  }

  @Override
  public PreparedStatement prepareStatement(
      String sql, int resultSetType, int resultSetConcurrency, int resultSetHoldability)
      throws SQLException {
    checkCursor(resultSetType, resultSetConcurrency);
    return prepareStatement(sql);
  }

  @Override
  public CallableStatement prepareCall(
      String sql, int resultSetType, int resultSetConcurrency, int resultSetHoldability)
      throws SQLException {
    throw Failures.unsupported("procedures");
  }

  @Override
  public PreparedStatement prepareStatement(String sql, int autoGeneratedKeys) throws SQLException {
    return prepareStatement(sql);
  }

  @Override
  public PreparedStatement prepareStatement(String sql, int[] columnIndexes) throws SQLException {
    return prepareStatement(sql);
  }

  @Override
  public PreparedStatement prepareStatement(String sql, String[] columnNames) throws SQLException {
    return prepareStatement(sql);
  }

  @Override
  public Clob createClob() throws SQLException {
    throw Failures.unsupported("Clob as a parameter");
  }

  @Override
  public Blob createBlob() throws SQLException {
    throw Failures.unsupported("Blob as a parameter");
  }

  @Override
  public NClob createNClob() throws SQLException {
    throw Failures.unsupported("NClob as a parameter");
  }

  @Override
  public SQLXML createSQLXML() throws SQLException {
    throw Failures.unsupported("SQLXML as a parameter");
  }

  @Override
  public Array createArrayOf(String typeName, Object[] elements) throws SQLException {
    throw Failures.unsupported("Array as a parameter");
  }

  @Override
  public Struct createStruct(String typeName, Object[] attributes) throws SQLException {
    throw Failures.unsupported("Struct as a parameter");
  }
}
