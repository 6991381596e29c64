package ptypes.sql.jdbc;

import java.sql.SQLException;
import java.sql.Wrapper;

/** An object of the driver, which wraps no other. */
abstract class Unwrapped implements Wrapper {
  @Override
  public final boolean isWrapperFor(Class<?> type) {
    return type.isInstance(this);
  }

  @Override
  public final <T> T unwrap(Class<T> type) throws SQLException {
    if (!isWrapperFor(type)) {
      throw new SQLException("This is no " + type.getName());
    }
    return type.cast(this);
  }
}
