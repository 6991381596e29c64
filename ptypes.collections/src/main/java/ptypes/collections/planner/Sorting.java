package ptypes.collections.planner;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ptypes.api.spi.Memory;
import ptypes.collections.query.Order;

/**
 * Sorts rows that are in order by the first terms already, one run of ties at a time. With no such
 * terms all the rows are one run. It keeps only as many as are needed.
 */
final class Sorting implements RowCursor {
  /** Rows gathered between two prunings, at the least. */
  private static final int SLACK = 64;

  private final RowCursor source;
  private final Memory memory;
  private final Order order;
  private final int sortedTerms;
  private final List<Order.Position> run = new ArrayList<>();
  private long needed;
  private int given;

  /** The first row of the next run, if it has been read. */
  private Order.@Nullable Position ahead;

  Sorting(RowCursor source, Memory memory, Order order, int sortedTerms, long needed) {
    this.source = source;
    this.memory = memory;
    this.order = order;
    this.sortedTerms = sortedTerms;
    this.needed = needed;
  }

  @Override
  public long next() {
    if (given == run.size()) {
      gatherRun();
    }
    return given < run.size() ? run.get(given++).row() : END;
  }

  @Override
  public long number() {
    return run.get(given - 1).number();
  }

  private void gatherRun() {
    needed -= run.size();
    run.clear();
    given = 0;
    if (needed == 0) {
      return;
    }
    Order.Position first = ahead == null ? read() : ahead;
    Order.Position worst = null;
    for (ahead = first; first != null && ahead != null; ahead = read()) {
      if (order.compareFirst(sortedTerms, first, ahead) != 0) {
        break;
      }
      if (worst == null || order.compare(ahead, worst) < 0) {
        run.add(ahead);
      }
      if ((run.size() - SLACK) / 2 >= needed) {
        prune();
        worst = run.getLast();
      }
    }
    prune();
  }

  private Order.@Nullable Position read() {
    long row = source.next();
    return row == END ? null : order.positionOf(memory, row, source.number());
  }

  private void prune() {
    run.sort(order);
    if (run.size() > needed) {
      run.subList((int) needed, run.size()).clear();
    }
  }
}
