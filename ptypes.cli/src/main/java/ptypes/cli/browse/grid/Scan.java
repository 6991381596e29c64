package ptypes.cli.browse.grid;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rows that are found by going through the candidates, from the first. */
record Scan(
    Supplier<Stream<Row>> candidates, List<Condition> conditions, Deadline deadline, String plan)
    implements Selection {
  static String planFor(long candidates) {
    return "scan of " + candidates + (candidates == 1 ? " row" : " rows");
  }

  /** Returns the same rows in another order, if one is given. */
  Selection sortedBy(@Nullable Sort sort) {
    return sort == null ? this : new FromNearerEnd(order -> new TopRows(this, order), sort, this);
  }

  Stream<Row> rows() {
    return candidates.get().filter(row -> passes(row, conditions, deadline));
  }

  static boolean passes(Row row, List<Condition> conditions, Deadline deadline) {
    deadline.step();
    for (Condition condition : conditions) {
      if (!condition.test(row)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public long count() {
    return rows().count();
  }

  @Override
  public List<Row> page(long offset, int limit) {
    return rows().skip(offset).limit(limit).toList();
  }

  @Override
  public boolean isDirect() {
    return false;
  }
}
