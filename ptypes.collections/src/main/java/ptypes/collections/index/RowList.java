package ptypes.collections.index;

import java.util.Arrays;
import ptypes.api.spi.Memory;

/** A growing list of rows' addresses. */
public final class RowList {
  /** How many rows {@link #prefetch} takes at a time. */
  public static final int PREFETCHED = 64;

  private long[] rows = new long[4];
  private int size;

  @SuppressWarnings("UnusedVariable") // It keeps the compiler from dropping the reads.
  private byte fetched;

  public void add(long row) {
    if (size == rows.length) {
      rows = Arrays.copyOf(rows, Math.addExact(size, size < PREFETCHED ? 3 * size : size / 2));
    }
    rows[size++] = row;
  }

  public long get(int index) {
    return rows[index];
  }

  public int size() {
    return size;
  }

  /** Reads a byte of some rows, in a loop so short that their cache misses overlap. */
  public void prefetch(Memory memory, int from) {
    byte any = 0;
    for (int i = from; i < Math.min(size, from + PREFETCHED); i++) {
      any |= memory.getByte(rows[i]);
    }
    fetched = any;
  }
}
