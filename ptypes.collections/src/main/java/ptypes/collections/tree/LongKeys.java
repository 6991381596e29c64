package ptypes.collections.tree;

import ptypes.api.spi.Memory;

/** Keys that are signed 64-bit numbers, searched without a codec. */
public final class LongKeys extends Keys<Long> {
  /** Evenly spread keys seldom need more guesses than this, and others waste no more. */
  private static final int GUESSES = 5;

  /** Creates the keys, which have no state. */
  public LongKeys() {
    super(Long.BYTES);
  }

  @Override
  public Long read(Memory memory, long entry) {
    return memory.getLong(entry);
  }

  @Override
  protected void write(Memory memory, long entry, Long key) {
    memory.putLong(entry, key);
  }

  @Override
  public int compareAt(Memory memory, long entry, Long key) {
    return Long.compare(memory.getLong(entry), key);
  }

  @Override
  int search(Memory memory, NodeLayout layout, long node, int count, Long key, boolean after) {
    return searchWords(memory, layout, node, count, key, after);
  }

  /** Searches entries that start with a long. */
  static int searchWords(
      Memory memory, NodeLayout layout, long node, int count, long wanted, boolean after) {
    int low = layout.firstKey;
    int high = count - 1;
    long lowKey = memory.getLong(layout.entry(node, low));
    long highKey = memory.getLong(layout.entry(node, high));
    if (!precedes(lowKey, wanted, after)) {
      return low;
    }
    if (precedes(highKey, wanted, after)) {
      return count;
    }
    // The place is after low and not after high. A good guess saves probes and cache misses.
    for (int step = 0; high - low > 1; step++) {
      int middle = (low + high) >>> 1;
      if (step < GUESSES) {
        // Halved, since the differences are unsigned.
        float share = ((wanted - lowKey) >>> 1) / (((highKey - lowKey) >>> 1) + 0.5f);
        middle = Math.max(low + 1, Math.min(high - 1, low + (int) (share * (high - low) + 0.5f)));
      }
      long found = memory.getLong(layout.entry(node, middle));
      if (precedes(found, wanted, after)) {
        low = middle;
        lowKey = found;
      } else {
        high = middle;
        highKey = found;
      }
    }
    return high;
  }

  private static boolean precedes(long found, long wanted, boolean after) {
    return found < wanted || (found == wanted && after);
  }
}
