package ptypes.sql.table;

import java.util.List;

/** How the rows of one kind of collection are found. */
interface Access {
  long size(Object collection);

  Found find(Object collection, Request request);

  /** Returns the keys and indexes among these columns. */
  default List<Key> keys(List<Column> columns) {
    return List.of();
  }

  /** Returns whether {@link #find} can give this order. */
  default boolean canOrder(List<Request.Term> order, List<Column> columns) {
    return false;
  }
}
