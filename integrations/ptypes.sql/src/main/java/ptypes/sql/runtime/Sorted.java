package ptypes.sql.runtime;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.calcite.linq4j.AbstractEnumerable;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.Enumerator;
import org.apache.calcite.linq4j.Linq4j;
import org.jspecify.annotations.Nullable;

/** A page of rows in order. It is stable, and holds little more than the page and its offset. */
public final class Sorted extends AbstractEnumerable<@Nullable Object> {
  private static final int SLACK = 1000;

  private final Enumerable<?> input;
  private final Comparator<@Nullable Object> order;
  private final long offset;
  private final long end;

  public Sorted(
      Enumerable<?> input,
      Comparator<@Nullable Object> order,
      @Nullable Object offset,
      @Nullable Object limit) {
    this.input = input;
    this.order = order;
    this.offset = Routines.rowCount(offset);
    this.end = this.offset + Math.min(Routines.rowCount(limit), Long.MAX_VALUE - this.offset);
  }

  @Override
  public Enumerator<@Nullable Object> enumerator() {
    List<@Nullable Object> rows = new ArrayList<>();
    boolean isFull = false;
    try (Enumerator<?> all = input.enumerator()) {
      while (end > offset && all.moveNext()) {
        Object row = all.current();
        if (!isFull || order.compare(row, rows.get((int) end - 1)) < 0) {
          rows.add(row);
        }
        if ((rows.size() - SLACK) / 2 > end) {
          keepTheFirst(rows);
          isFull = true;
        }
      }
    }
    keepTheFirst(rows);
    return Linq4j.enumerator(rows.subList((int) Math.min(offset, rows.size()), rows.size()));
  }

  private void keepTheFirst(List<@Nullable Object> rows) {
    rows.sort(
        (one, other) -> {
          Checkpoint.pass();
          return order.compare(one, other);
        });
    rows.subList((int) Math.min(end, rows.size()), rows.size()).clear();
  }
}
