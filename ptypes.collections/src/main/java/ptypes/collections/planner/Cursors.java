package ptypes.collections.planner;

import java.util.List;
import java.util.function.LongPredicate;
import ptypes.collections.index.RowList;
import ptypes.collections.index.RowSet;
import ptypes.collections.index.StoredRows;

/** The simple steps of a plan. */
final class Cursors {
  private Cursors() {}

  abstract static class Step implements RowCursor {
    final RowCursor source;

    Step(RowCursor source) {
      this.source = source;
    }

    @Override
    public final long number() {
      return source.number();
    }
  }

  static RowCursor filter(RowCursor rows, LongPredicate test) {
    return new Step(rows) {
      @Override
      public long next() {
        long row = source.next();
        while (row != END && !test.test(row)) {
          row = source.next();
        }
        return row;
      }
    };
  }

  /** Gives at most so many rows, and tells whether that cut anything off. */
  static final class Limited extends Step {
    private long left;
    private boolean cutShort;

    Limited(RowCursor source, long limit) {
      super(source);
      this.left = limit;
    }

    @Override
    public long next() {
      if (left == 0) {
        cutShort = true;
        return END;
      }
      left--;
      return source.next();
    }

    boolean wasCutShort() {
      return cutShort;
    }
  }

  /**
   * Gives those of some rows that are in the table when their turn comes, and were at the start.
   */
  static RowCursor listed(StoredRows table, RowList rows) {
    long lastNumber = table.lastNumber();
    boolean writable = table.memory().isWritable();
    return new RowCursor() {
      private int index;

      @Override
      public long next() {
        while (index < rows.size()) {
          long row = rows.get(index++);
          if (!writable || (table.contains(row) && number() <= lastNumber)) {
            return row;
          }
        }
        return END;
      }

      @Override
      public long number() {
        return table.numberOf(rows.get(index - 1));
      }
    };
  }

  /** Gives the rows of one cursor after those of another, each once. */
  static RowCursor union(List<RowCursor> branches) {
    return new RowCursor() {
      private final RowSet seen = new RowSet();
      private int branch;

      @Override
      public long next() {
        while (branch < branches.size()) {
          long row = branches.get(branch).next();
          if (row == END) {
            branch++;
          } else if (seen.add(row)) {
            return row;
          }
        }
        return END;
      }

      @Override
      public long number() {
        return branches.get(branch).number();
      }
    };
  }
}
