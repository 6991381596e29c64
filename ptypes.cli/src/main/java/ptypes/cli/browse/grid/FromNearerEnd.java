package ptypes.cli.browse.grid;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/**
 * A sort without an index holds all the rows before its page. So a page of the second half is taken
 * from the reverse order, and one that is far from both ends is refused.
 *
 * @param sorted gives the rows in an order; that of the reverse sort is its exact reverse
 */
record FromNearerEnd(Function<Sort, Selection> sorted, Sort sort, Selection unsorted)
    implements Selection {
  private static final int MAX_DEPTH = 100_000;

  /** Up to here, holding the rows costs less than counting them. */
  private static final int SHALLOW = 5_000;

  @Override
  public List<Row> page(long offset, int limit) {
    if (offset <= SHALLOW) {
      return sorted.apply(sort).page(offset, limit);
    }
    long left = count() - offset;
    if (left <= 0) {
      return List.of();
    }
    int length = (int) Math.min(limit, left);
    long fromEnd = left - length;
    if (Math.min(offset, fromEnd) > MAX_DEPTH) {
      throw new Refusal(
          Refusal.Reason.TOO_COSTLY,
          String.format(
              Locale.ROOT,
              "A sort without an index reaches %,d rows from either end. Add a filter to see those between.",
              MAX_DEPTH));
    }
    return offset <= fromEnd
        ? sorted.apply(sort).page(offset, length)
        : sorted.apply(sort.reversed()).page(fromEnd, length).reversed();
  }

  @Override
  public long count() {
    return unsorted.count();
  }

  @Override
  public boolean isDirect() {
    return false;
  }

  @Override
  public String plan() {
    return sorted.apply(sort).plan();
  }
}
