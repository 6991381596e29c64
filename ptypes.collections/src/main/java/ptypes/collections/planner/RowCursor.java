package ptypes.collections.planner;

import java.util.function.LongConsumer;
import java.util.function.LongPredicate;
import ptypes.collections.index.RowList;

/** Gives rows one by one. */
public interface RowCursor {
  /** The address of no row. */
  long END = 0;

  /** Returns the next row's address, or {@link #END} from then on. */
  long next();

  /** Returns the number in its table of the row that was given last. */
  long number();

  /** Passes over rows. */
  default void skip(long rows) {
    long left = rows;
    while (left > 0 && next() != END) {
      left--;
    }
  }

  /** Returns how many of the rows that are left pass a test. */
  default long count(LongPredicate test) {
    long count = 0;
    for (long row = next(); row != END; row = next()) {
      count += test.test(row) ? 1 : 0;
    }
    return count;
  }

  default void forEach(LongConsumer action) {
    for (long row = next(); row != END; row = next()) {
      action.accept(row);
    }
  }

  default RowList toList() {
    RowList rows = new RowList();
    forEach(rows::add);
    return rows;
  }
}
