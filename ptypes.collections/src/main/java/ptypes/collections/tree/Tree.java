package ptypes.collections.tree;

import ptypes.api.spi.Copier;
import ptypes.api.spi.Memory;
import ptypes.api.spi.Tracer;

/**
 * One B+tree in one transaction. It caches nothing, so several may be open on one state. Whether
 * keys may repeat is up to its owner. An entry's address is good until {@link #changes()} moves on.
 *
 * <pre>
 * state   0 root (8)   8 size (8)   16 changes (4)   20 height (2)   22 leaf capacity (2)
 * </pre>
 *
 * @param <K> the keys
 */
public final class Tree<K> {
  /** The bytes of state that a tree needs. All zeros is an empty tree. */
  public static final int STATE_SIZE = 24;

  /** The address of no entry. */
  public static final long NONE = 0;

  private static final int ROOT = 0;
  private static final int SIZE = 8;
  private static final int CHANGES = 16;
  private static final int HEIGHT = 20;
  private static final int LEAF_CAPACITY = 22;
  private static final int MAX_HEIGHT = 64;

  final TreeLayout<K> layout;
  final Memory memory;
  final long state;

  Tree(TreeLayout<K> layout, Memory memory, long state) {
    this.layout = layout;
    this.memory = memory;
    this.state = state;
  }

  /** Returns the transaction's memory. */
  public Memory memory() {
    return memory;
  }

  /** Returns the address of the state. */
  public long state() {
    return state;
  }

  /** Returns the number of entries. */
  public long size() {
    long size = memory.getLong(state + SIZE);
    if (size < 0 || size > memory.limit()) {
      throw memory.corrupt(state, "a tree claims " + size + " entries");
    }
    return size;
  }

  /** Returns a number that changes whenever an entry is added or removed. */
  public int changes() {
    return memory.getInt(state + CHANGES);
  }

  /** Returns an entry's key. */
  public K key(long entry) {
    return layout.keys.read(memory, entry);
  }

  /** Compares an entry's key, on the left, with {@code key}. */
  public int compareAt(long entry, K key) {
    return layout.keys.compareAt(memory, entry, key);
  }

  /** Returns the address of an entry's key, as its codec knows it. */
  public long keySlot(long entry) {
    return entry + layout.keys.slotOffset;
  }

  /** Returns the distance from one entry of a leaf to the next. */
  public int entrySize() {
    return layout.leaves.entrySize;
  }

  /** Returns the address of an entry's plain bytes. */
  public long plainBytes(long entry) {
    return entry + layout.keys.size;
  }

  /** Returns the address of an entry's value. */
  public long valueSlot(long entry) {
    return plainBytes(entry) + layout.plainSize;
  }

  /** In a tree without repeated keys, returns the entry with this key or {@link #NONE}. */
  public long find(K key) {
    int height = height();
    if (height == 0) {
      return NONE;
    }
    Keys<K> keys = layout.keys;
    NodeLayout branches = layout.branches;
    long node = root();
    long beneath = size();
    for (int level = height - 1; level > 0; level--) {
      int count = branches.enter(memory, node, level);
      int index = keys.search(memory, branches, node, count, key, true) - 1;
      beneath = branches.weight(memory, node, index);
      node = branches.child(memory, node, index);
    }
    NodeLayout leaves = layout.leaves;
    // The search goes by the parent's count, so that it need not wait for the leaf's header.
    if (leaves.enter(memory, node, 0) != beneath) {
      throw memory.corrupt(node, "a tree's counts disagree with its entries");
    }
    int index = keys.find(memory, leaves, node, (int) beneath, key);
    return index < 0 ? NONE : leaves.entry(node, index);
  }

  /** Returns the place before all entries whose keys are not less than {@code key}. */
  public Cursor<K> before(K key) {
    return new Cursor<>(this).seek(key, false);
  }

  /** Returns the place after all entries whose keys are not greater than {@code key}. */
  public Cursor<K> after(K key) {
    return new Cursor<>(this).seek(key, true);
  }

  /** Returns the place that has {@code rank} entries before it, from zero to {@link #size()}. */
  public Cursor<K> at(long rank) {
    return new Cursor<>(this).seekRank(rank);
  }

  /** Removes every entry, and frees what the tree owns. */
  public void clear() {
    memory.checkWritable();
    if (height() > 0) {
      memory.beginChange();
      TreeWalks.free(this, root(), height() - 1);
      setRoot(0, 0);
      setLeafCapacity(0);
      resize(-size());
      memory.endChange();
    }
  }

  /** Reports the tree's nodes and slots. */
  public void trace(Tracer tracer) {
    if (height() > 0) {
      TreeWalks.trace(this, root(), height() - 1, tracer);
    }
  }

  /** Verifies the order, the counts and the indexes, and if {@code unique} that no key repeats. */
  public void check(boolean unique) {
    new TreeCheck<>(this, unique).run();
  }

  /** Rebuilds the tree, with full nodes, on zeroed state in the copier's target. */
  public void copy(Copier copier, long to) {
    copy(copier, to, false);
  }

  /** Does what {@link #copy(Copier, long)} does, and if {@code unique} lets no key repeat. */
  public void copy(Copier copier, long to, boolean unique) {
    new TreeCopy<>(this, layout.open(copier.target(), to), copier, unique).run();
  }

  long root() {
    return memory.getLong(state + ROOT);
  }

  /** Returns the number of levels, which is zero if there is no entry. */
  int height() {
    int height = memory.getShort(state + HEIGHT);
    if (height < 0 || height > MAX_HEIGHT) {
      throw memory.corrupt(state, "a tree claims " + height + " levels");
    }
    return height;
  }

  /** Returns how many entries a node has room for. Only a leaf that is the root may be small. */
  int capacity(int level) {
    int full = layout.at(level).capacity;
    if (level > 0) {
      return full;
    }
    int capacity = Short.toUnsignedInt(memory.getShort(state + LEAF_CAPACITY));
    if (capacity == 0 || capacity > full || (capacity < full && height() > 1)) {
      throw memory.corrupt(state, "a tree claims leaves for " + capacity + " entries");
    }
    return capacity;
  }

  void setRoot(long root, int height) {
    memory.putLong(state + ROOT, root);
    memory.putShort(state + HEIGHT, (short) height);
  }

  void setLeafCapacity(int capacity) {
    memory.putShort(state + LEAF_CAPACITY, (short) capacity);
  }

  void resize(long change) {
    memory.putLong(state + SIZE, size() + change);
    memory.putInt(state + CHANGES, changes() + 1);
  }

  /** Frees what an entry of a leaf or a branch owns, apart from a child. */
  void release(long entry, int level) {
    layout.keys.release(memory, entry);
    if (level == 0 && layout.values != null) {
      layout.values.release(memory, valueSlot(entry));
    }
  }
}
