package ptypes.sql.table;

import java.util.List;
import ptypes.sql.value.Scalar;

/**
 * What a scan asks of a table.
 *
 * @param columns those that are read
 * @param conditions what a row must meet, all of them
 * @param order one that the table has said it can give; nulls are the least values
 * @param offset how many rows to leave out first
 * @param limit how many to give at most
 */
public record Request(
    StoreTable table,
    List<Column> columns,
    List<Condition> conditions,
    List<Term> order,
    long offset,
    long limit) {

  /** One column of an order. */
  public record Term(Column.Single column, boolean descending) {}

  /** Returns whether the store sorts a term as SQL does, and leaves the same ties to the next. */
  static boolean isStoredOrder(List<Term> order, int term) {
    Scalar.Order stored = order.get(term).column.scalar().order();
    return stored == Scalar.Order.SAME
        || (stored == Scalar.Order.FINER && term == order.size() - 1);
  }

  boolean isDescending() {
    return !order.isEmpty() && order.getFirst().descending;
  }

  /** Returns whether any column that is read or tested lies in that part of an element. */
  boolean touches(Route.Start part) {
    return columns.stream().anyMatch(column -> column.route.start() == part)
        || conditions.stream().anyMatch(condition -> condition.column.route.start() == part);
  }
}
