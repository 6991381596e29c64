package ptypes.collections.index;

import java.util.Arrays;

/** A growing list of rows' addresses. */
public final class RowList {
  private long[] rows = new long[4];
  private int size;

  public void add(long row) {
    if (size == rows.length) {
      rows = Arrays.copyOf(rows, Math.addExact(size, size / 2));
    }
    rows[size++] = row;
  }

  public long get(int index) {
    return rows[index];
  }

  public int size() {
    return size;
  }
}
