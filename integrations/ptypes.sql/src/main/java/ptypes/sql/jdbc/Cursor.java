package ptypes.sql.jdbc;

import java.sql.SQLException;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where a result's rows come from. Their values are as Calcite computes with them. */
interface Cursor {
  /** Returns null after the last row. */
  @Nullable Object @Nullable [] next() throws SQLException;

  default void close() {}

  static Cursor over(List<@Nullable Object[]> rows) {
    Iterator<@Nullable Object[]> rest = rows.iterator();
    return () -> rest.hasNext() ? rest.next() : null;
  }
}
