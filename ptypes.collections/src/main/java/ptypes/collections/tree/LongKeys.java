package ptypes.collections.tree;

import ptypes.api.spi.Memory;

/** Keys that are signed 64-bit numbers, searched without a codec. */
public final class LongKeys extends Keys<Long> {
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
    long wanted = key;
    int low = layout.firstKey;
    int high = count;
    while (low < high) {
      int middle = (low + high) >>> 1;
      long found = memory.getLong(layout.entry(node, middle));
      if (found < wanted || (found == wanted && after)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
