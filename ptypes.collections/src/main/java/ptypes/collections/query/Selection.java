package ptypes.collections.query;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import ptypes.api.rows.RowType;
import ptypes.api.spi.Memory;
import ptypes.collections.index.RowList;
import ptypes.collections.index.StoredRows;

/**
 * All that a query says.
 *
 * @param table whose rows
 * @param group null, or the only rows of it that count, in any order
 * @param type the table's type of rows, or the subtype that they must be of
 * @param condition what they must meet then
 * @param order their order
 * @param after zero, or the row that they must come after
 * @param skip how many of those to leave out
 * @param limit how many to take then
 */
public record Selection(
    StoredRows table,
    @Nullable RowList group,
    RowType type,
    Condition condition,
    Order order,
    long after,
    long skip,
    long limit) {
  public static final long UNLIMITED = Long.MAX_VALUE;

  public static Selection allOf(StoredRows table) {
    return new Selection(
        table, null, table.type(), Condition.always(), Order.NONE, 0, 0, UNLIMITED);
  }

  public Memory memory() {
    return table.memory();
  }

  public Path path(Function<?, ?> getter) {
    return Path.of(memory(), type, getter);
  }

  public boolean isSliced() {
    return skip != 0 || limit != UNLIMITED;
  }

  /** Returns whether the order decides which rows are selected. */
  public boolean dependsOnOrder() {
    return isSliced() || after != 0;
  }

  /** Returns how many rows must be found: those to skip, and those to take. */
  public long needed() {
    return limit > UNLIMITED - skip ? UNLIMITED : skip + limit;
  }

  /** Returns the query for all of some rows of this type. */
  public Selection ofGroup(RowList rows) {
    return new Selection(table, rows, type, Condition.always(), Order.NONE, 0, 0, UNLIMITED);
  }

  public Selection with(RowType subtype) {
    return new Selection(table, group, subtype, condition, order, after, skip, limit);
  }

  public Selection with(Condition changed) {
    return new Selection(table, group, type, changed, order, after, skip, limit);
  }

  public Selection with(Order changed) {
    return new Selection(table, group, type, condition, changed, after, skip, limit);
  }

  public Selection and(Condition more) {
    return with(condition.and(more));
  }

  public Selection continuing(long row) {
    return new Selection(table, group, type, condition, order, row, skip, limit);
  }

  public Selection skipping(long rows) {
    long skipped = rows > UNLIMITED - skip ? UNLIMITED : skip + rows;
    long left = limit == UNLIMITED ? limit : Math.max(0, limit - rows);
    return new Selection(table, group, type, condition, order, after, skipped, left);
  }

  public Selection limitedTo(long rows) {
    return new Selection(table, group, type, condition, order, after, skip, Math.min(limit, rows));
  }
}
