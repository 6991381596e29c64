package ptypes.kafka.file;

import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;
import ptypes.api.Snapshot;
import ptypes.kafka.buffer.Cursor;
import ptypes.kafka.buffer.Span;

/** Goes through the blocks of a snapshot. It copies one at a time, and holds no transaction. */
final class BlockCursor extends Cursor {
  private final Snapshot<StreamsState> snapshot;
  private final Span span;
  private byte @Nullable [] fence;
  private byte[] block = {};

  /** Where the block's entries start. */
  private int[] offsets = new int[32];

  private int count;
  private int passed;

  BlockCursor(Snapshot<StreamsState> snapshot, Span span) {
    this.snapshot = snapshot;
    this.span = span;
  }

  @Override
  public boolean advance() {
    while (passed < count || enterNextBlock()) {
      read(block, offsets[span.forward ? passed : count - 1 - passed]);
      passed++;
      if (!(span.forward ? span.isBelow(this) : span.isAbove(this))) {
        return !(span.forward ? span.isAbove(this) : span.isBelow(this));
      }
    }
    return false;
  }

  private boolean enterNextBlock() {
    Map.Entry<byte[], byte[]> next = snapshot.read(tx -> nextBlock(tx.root().blocks()));
    if (next == null) {
      return false;
    }
    fence = next.getKey();
    block = next.getValue();
    count = 0;
    passed = 0;
    int at = 0;
    do {
      if (count == offsets.length) {
        offsets = Arrays.copyOf(offsets, 2 * count);
      }
      offsets[count++] = at;
      at = read(block, at).end();
    } while (at < block.length);
    return true;
  }

  private Map.@Nullable Entry<byte[], byte[]> nextBlock(NavigableMap<byte[], byte[]> tree) {
    if (fence != null) {
      return span.forward ? tree.higherEntry(fence) : tree.lowerEntry(fence);
    } else if (span.forward) {
      return tree.ceilingEntry(span.low);
    }
    Map.Entry<byte[], byte[]> last = span.high == null ? null : tree.ceilingEntry(span.high);
    return last != null ? last : tree.lastEntry();
  }
}
