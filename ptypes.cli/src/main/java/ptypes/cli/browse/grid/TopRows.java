package ptypes.cli.browse.grid;

import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** Sorts a scan, and holds only the rows up to the end of the page. */
record TopRows(Scan scan, Sort sort) implements Selection {
  private record Entry(@Nullable Object key, long arrival, Row row) {}

  @Override
  public List<Row> page(long offset, int limit) {
    Comparator<Entry> order = sort.descending() ? (a, b) -> compare(b, a) : this::compare;
    PriorityQueue<Entry> worstFirst = new PriorityQueue<>(order.reversed());
    Iterator<Row> rows = scan.rows().iterator();
    for (long arrival = 0; rows.hasNext(); arrival++) {
      Row row = rows.next();
      Entry entry = new Entry(sort.column().keyIn(row), arrival, row);
      if (worstFirst.size() < offset + limit) {
        worstFirst.add(entry);
      } else if (order.compare(entry, worstFirst.element()) < 0) {
        worstFirst.remove();
        worstFirst.add(entry);
      }
    }
    return worstFirst.stream().sorted(order).skip(offset).map(Entry::row).toList();
  }

  private int compare(Entry a, Entry b) {
    Object left = a.key();
    Object right = b.key();
    int byKey =
        left == null || right == null
            ? Boolean.compare(left != null, right != null)
            : sort.column().order().compare(left, right);
    return byKey != 0 ? byKey : Long.compare(a.arrival(), b.arrival());
  }

  @Override
  public long count() {
    return scan.count();
  }

  @Override
  public boolean isDirect() {
    return false;
  }

  @Override
  public String plan() {
    return scan.plan() + "; sort by " + sort.column().name();
  }
}
