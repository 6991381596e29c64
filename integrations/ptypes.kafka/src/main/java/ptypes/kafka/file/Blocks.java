package ptypes.kafka.file;

import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;
import ptypes.kafka.buffer.Cursor;
import ptypes.kafka.buffer.Entries;
import ptypes.kafka.buffer.Entry;

/**
 * A store's entries, in one transaction. Neighbours are packed into blocks, and each block is filed
 * under a <em>fence</em>: a key that is not less than its last, and less than the next block's
 * first. So the tree is small enough to stay in the processor's cache, and a batch of writes costs
 * one search for each block instead of one for each key.
 */
final class Blocks {
  /** Only an entry that is longer by itself makes a longer block. */
  static final int MAX_SIZE = 1024;

  /** Where a full block is cut. Both parts have room to grow, and six of these fill a page. */
  private static final int CUT_SIZE = 680;

  private final StreamsState state;
  private final NavigableMap<byte[], byte[]> tree;
  private final Entries pending = new Entries();
  private final Entry stored = new Entry();
  private final Entry probe = new Entry();

  /** Hears what a merge overwrites. */
  interface Witness {
    /** Is given the entry that a key had, or null if it had none. */
    void replaced(Entry change, @Nullable Entry old);
  }

  Blocks(StreamsState state) {
    this.state = state;
    this.tree = state.blocks();
  }

  static byte @Nullable [] get(StreamsState state, byte[] key) {
    byte[] lastFence = state.lastFence();
    if (lastFence == null || Arrays.compareUnsigned(key, lastFence) > 0) {
      return null;
    }
    // An entry of the tree would come with its fence, which is one more wait for memory.
    byte[] block = state.blocks().tailMap(key, true).sequencedValues().getFirst();
    Entry entry = new Entry();
    for (int at = 0; at < block.length; at = entry.end()) {
      int order = entry.read(block, at).compareKey(key);
      if (order >= 0) {
        return order == 0 ? entry.value() : null;
      }
    }
    return null;
  }

  /** Applies changes, which come in rising order. */
  void merge(Cursor changes, Witness witness) {
    long entries = state.entries();
    for (boolean more = changes.advance(); more; ) {
      Map.Entry<byte[], byte[]> found = tree.ceilingEntry(changes.key());
      byte[] fence = found == null ? null : found.getKey();
      if (found == null) {
        found = tree.pollLastEntry(); // It takes all that is left, and gets a new fence.
      }
      byte[] block = found == null ? new byte[0] : found.getValue();
      int at = 0;
      do {
        int unchanged = at;
        int order = 1;
        while (at < block.length && (order = stored.read(block, at).compareKey(changes)) < 0) {
          at = stored.end();
        }
        pending.add(block, unchanged, at);
        witness.replaced(changes, order == 0 ? stored : null);
        if (order == 0) {
          at = stored.end();
          entries--;
        }
        if (!changes.isDeletion()) {
          pending.add(changes);
          entries++;
        }
        cutFullBlocks();
        more = changes.advance();
      } while (more && (fence == null || changes.compareKey(fence) <= 0));
      pending.add(block, at, block.length);
      cutFullBlocks();
      finish(fence);
    }
    summarize(entries);
  }

  private void summarize(long entries) {
    state.entries(entries);
    state.lastFence(tree.isEmpty() ? null : tree.lastKey());
  }

  /** Leaves at least the last entry pending. */
  private void cutFullBlocks() {
    while (pending.size() > MAX_SIZE && pending.read(0, probe).end() < pending.size()) {
      cut(CUT_SIZE);
    }
  }

  /** Stores as many pending entries as fit in {@code size} bytes, and at least one. */
  private void cut(int size) {
    int last = 0;
    int end = pending.read(0, probe).end();
    while (end < pending.size() && pending.read(end, probe).end() <= size) {
      last = end;
      end = probe.end();
    }
    tree.put(pending.read(last, probe).key(), pending.take(end));
  }

  private void finish(byte @Nullable [] fence) {
    if (fence == null) {
      if (pending.size() > 0) {
        cut(pending.size());
      }
    } else if (pending.size() > 0) {
      tree.put(fence, pending.take(pending.size()));
    } else {
      tree.remove(fence);
    }
  }

  /** Drops the blocks that lie wholly below a key. */
  void dropBelow(byte[] floor) {
    NavigableMap<byte[], byte[]> expired = tree.headMap(floor, false);
    if (expired.isEmpty()) {
      return;
    }
    long entries = state.entries();
    for (byte[] block : expired.values()) {
      for (int at = 0; at < block.length; at = stored.read(block, at).end()) {
        entries--;
      }
    }
    expired.clear();
    summarize(entries);
  }
}
