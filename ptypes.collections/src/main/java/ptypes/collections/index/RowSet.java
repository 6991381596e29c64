package ptypes.collections.index;

/** A growing set of rows' addresses, none of which is zero. */
public final class RowSet {
  private static final long SPREAD = 0x9E3779B97F4A7C15L;

  private long[] cells = new long[16];
  private int size;

  /** Returns false if the row was here already. */
  public boolean add(long row) {
    if (contains(row)) {
      return false;
    }
    if (++size > cells.length / 2) {
      long[] old = cells;
      cells = new long[Math.multiplyExact(2, old.length)];
      for (long kept : old) {
        if (kept != 0) {
          cells[cellOf(kept)] = kept;
        }
      }
    }
    cells[cellOf(row)] = row;
    return true;
  }

  public boolean contains(long row) {
    return cells[cellOf(row)] != 0;
  }

  private int cellOf(long row) {
    int mask = cells.length - 1;
    int cell = (int) ((row * SPREAD) >>> Integer.SIZE) & mask;
    while (cells[cell] != 0 && cells[cell] != row) {
      cell = (cell + 1) & mask;
    }
    return cell;
  }
}
