package ptypes.collections.tree;

import ptypes.api.spi.Memory;

/**
 * The shape of a tree's leaves, or of its branches: a header, then entries of one size in order.
 *
 * <pre>
 * header         0 count (2)   2 level (2), zero in a leaf   4 the keys' index, or zeros
 * leaf entry     key, payload
 * branch entry   key, address of the child (8), number of leaf entries beneath it (8)
 * </pre>
 *
 * <p>No key beneath a child is less than its entry's key, or greater than the next entry's. Search
 * passes over a branch's first key. It is there so that leaves and branches split and merge alike.
 */
final class NodeLayout {
  static final int HEADER_SIZE = 16;
  private static final int COUNT = 0;
  private static final int LEVEL = 2;

  /** Nodes grow past one page rather than hold fewer entries than this. */
  private static final int MIN_CAPACITY = 8;

  final int headerSize;
  final int entrySize;
  final int capacity;

  /** The index of the first entry whose key takes part in a search. */
  final int firstKey;

  private final int keySize;

  private NodeLayout(Keys<?> keys, int payloadSize, int firstKey) {
    this.headerSize = keys.headerSize();
    this.keySize = keys.size;
    this.entrySize = keySize + payloadSize;
    this.firstKey = firstKey;
    int pages = Math.ceilDiv(headerSize + MIN_CAPACITY * entrySize, Memory.PAGE_SIZE);
    this.capacity = (pages * Memory.PAGE_SIZE - headerSize) / entrySize;
  }

  static NodeLayout ofLeaves(Keys<?> keys, int payloadSize) {
    return new NodeLayout(keys, payloadSize, 0);
  }

  static NodeLayout ofBranches(Keys<?> keys) {
    return new NodeLayout(keys, 2 * Long.BYTES, 1);
  }

  /** Returns the size of a node with room for {@code entries}. */
  long size(int entries) {
    return headerSize + (long) entries * entrySize;
  }

  long entry(long node, int index) {
    return node + size(index);
  }

  /** Returns a new node without entries. */
  long allocate(Memory memory, int level, int entries) {
    long node = memory.allocate(size(entries));
    memory.putShort(node + LEVEL, (short) level);
    return node;
  }

  /** Returns a node's count, having made sure that the node is what its parent takes it for. */
  int enter(Memory memory, long node, int level) {
    int header = memory.getInt(node + COUNT);
    int count = header & 0xFFFF;
    if (header >>> 16 != level || count <= firstKey || count > capacity) {
      throw memory.corrupt(node, "not a tree node of level " + level);
    }
    return count;
  }

  /** Returns the count of a node that has been entered. */
  static int count(Memory memory, long node) {
    return Short.toUnsignedInt(memory.getShort(node + COUNT));
  }

  static void setCount(Memory memory, long node, int count) {
    memory.putShort(node + COUNT, (short) count);
  }

  /** Makes room for {@code entries} at {@code index}. They hold stale bytes. */
  void open(Memory memory, long node, int index, int entries) {
    int count = count(memory, node);
    move(memory, node, index, node, index + entries, count - index);
    setCount(memory, node, count + entries);
  }

  /** Drops {@code entries} at {@code index}, which own nothing any more. */
  void close(Memory memory, long node, int index, int entries) {
    int count = count(memory, node) - entries;
    move(memory, node, index + entries, node, index, count - index);
    setCount(memory, node, count);
  }

  /** Moves entries to another node of the same level, and returns the leaf entries they hold. */
  long transfer(Memory memory, long from, int fromIndex, long to, int toIndex, int entries) {
    long weight = firstKey == 0 ? entries : weigh(memory, from, fromIndex, fromIndex + entries);
    open(memory, to, toIndex, entries);
    move(memory, from, fromIndex, to, toIndex, entries);
    close(memory, from, fromIndex, entries);
    return weight;
  }

  private void move(Memory memory, long from, int fromIndex, long to, int toIndex, int entries) {
    if (entries > 0) {
      memory.copy(entry(from, fromIndex), entry(to, toIndex), (long) entries * entrySize);
    }
  }

  long child(Memory memory, long branch, int index) {
    return memory.getLong(entry(branch, index) + keySize);
  }

  /** Returns how many leaf entries lie beneath a child. */
  long weight(Memory memory, long branch, int index) {
    return memory.getLong(entry(branch, index) + keySize + Long.BYTES);
  }

  /** Returns the sum of the weights from one index up to another. */
  long weigh(Memory memory, long branch, int from, int to) {
    long sum = 0;
    for (int i = from; i < to; i++) {
      sum += weight(memory, branch, i);
    }
    return sum;
  }

  void setChild(Memory memory, long branch, int index, long child, long weight) {
    long payload = entry(branch, index) + keySize;
    memory.putLong(payload, child);
    memory.putLong(payload + Long.BYTES, weight);
  }

  void addWeight(Memory memory, long branch, int index, long change) {
    long address = entry(branch, index) + keySize + Long.BYTES;
    memory.putLong(address, memory.getLong(address) + change);
  }
}
