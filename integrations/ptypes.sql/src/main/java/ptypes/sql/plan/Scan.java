package ptypes.sql.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.jspecify.annotations.Nullable;
import ptypes.sql.runtime.Routines;
import ptypes.sql.table.Column;
import ptypes.sql.table.Condition;
import ptypes.sql.table.Key;
import ptypes.sql.table.Request;
import ptypes.sql.table.StoreTable;
import ptypes.sql.table.Structures;

/**
 * All that has gone down to one table. It becomes a request when its operands are known.
 *
 * @param size the table's, when the plan was made
 * @param counts whether it gives the number of rows instead of the rows
 */
record Scan(
    StoreTable table,
    long size,
    List<Column> columns,
    List<Sought> conditions,
    List<Request.Term> order,
    @Nullable RexNode offset,
    @Nullable RexNode limit,
    boolean counts) {

  // Guesses, since a parameter can be anything.
  private static final double ROWS_PER_KEY = 10;
  private static final double SHARE_OF_EQUAL = 0.01;
  private static final double SHARE_OF_OTHERS = 0.3;

  static Scan of(SizedTable sized) {
    StoreTable table = sized.table;
    return new Scan(table, sized.size(), table.columns(), List.of(), List.of(), null, null, false);
  }

  Scan reading(List<Column> others) {
    return new Scan(table, size, others, conditions, order, offset, limit, counts);
  }

  Scan where(List<Sought> more) {
    List<Sought> all = Stream.concat(conditions.stream(), more.stream()).toList();
    return new Scan(table, size, columns, all, order, offset, limit, counts);
  }

  Scan page(List<Request.Term> terms, @Nullable RexNode skipped, @Nullable RexNode taken) {
    return new Scan(table, size, columns, conditions, terms, skipped, taken, counts);
  }

  Scan counting() {
    return new Scan(table, size, List.of(), conditions, List.of(), null, null, true);
  }

  /** Returns whether a condition or an order can still go down. */
  boolean isOpen() {
    return offset == null && limit == null && !counts;
  }

  Scan mapOperands(UnaryOperator<RexNode> change) {
    List<Sought> changed =
        conditions.stream()
            .map(
                c ->
                    new Sought(
                        c.column(), c.comparison(), c.operands().stream().map(change).toList()))
            .toList();
    return new Scan(table, size, columns, changed, order, offset, limit, counts);
  }

  /** Returns the expressions whose values {@link #request} takes. */
  List<RexNode> operands() {
    return Stream.concat(
            conditions.stream().flatMap(condition -> condition.operands().stream()),
            Stream.concat(Stream.ofNullable(offset), Stream.ofNullable(limit)))
        .toList();
  }

  /** Returns whether it runs once for each row of another input. */
  boolean isCorrelated() {
    return operands().stream().anyMatch(RexUtil::containsCorrelation);
  }

  Request request(List<@Nullable Object> values, Structures structures) {
    List<Condition> bound = new ArrayList<>();
    int next = 0;
    for (Sought sought : conditions) {
      List<@Nullable Object> own = values.subList(next, next + sought.operands().size());
      bound.add(new Condition(sought.column(), sought.comparison(), own, structures));
      next += own.size();
    }
    long skipped = offset == null ? 0 : Routines.rowCount(values.get(next));
    long taken = limit == null ? Long.MAX_VALUE : Routines.rowCount(values.getLast());
    return new Request(table, columns, bound, order, skipped, taken);
  }

  /** Returns the keys of which the conditions give enough to find rows by. */
  List<Key> usableKeys() {
    return table.keys().stream()
        .filter(key -> key.ordered() ? isGiven(key.columns().getFirst()) : isGiven(key))
        .toList();
  }

  /** Returns whether one of those keys is a reference, which takes the object and not its id. */
  boolean seeksById() {
    return usableKeys().stream().anyMatch(key -> key.columns().getFirst().isReference());
  }

  private boolean isGiven(Key key) {
    return key.columns().stream().allMatch(this::isGiven);
  }

  private boolean isGiven(Column.Single column) {
    return conditions.stream().anyMatch(c -> c.isEquality() && c.column().equals(column));
  }

  double estimatedRows() {
    if (counts) {
      return 1;
    }
    double rows = (double) size;
    double values = 1;
    for (Sought condition : conditions) {
      int alternatives = condition.isEquality() ? condition.operands().size() : 1;
      values *= alternatives;
      rows *= condition.isEquality() ? Math.min(1, SHARE_OF_EQUAL * alternatives) : SHARE_OF_OTHERS;
    }
    for (Key key : usableKeys()) {
      rows = Math.min(rows, key.unique() && isGiven(key) ? values : values * ROWS_PER_KEY);
    }
    if (limit instanceof RexLiteral literal) {
      rows = Math.min(rows, (double) Routines.rowCount(literal.getValue()));
    }
    return Math.max(1, rows);
  }
}
