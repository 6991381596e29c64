package ptypes.collections.tree;

import ptypes.api.spi.Memory;

/** Makes room for an entry. Nodes split before it goes in, so the tree is whole at every step. */
final class Insertion {
  /** A tree starts with a leaf this small and doubles it, so that many small trees stay cheap. */
  private static final int FIRST_CAPACITY = 4;

  private Insertion() {}

  /** Returns a new entry at the cursor, which is counted but holds stale bytes. */
  static long open(Cursor<?> cursor) {
    Tree<?> tree = cursor.tree;
    Memory memory = tree.memory;
    NodeLayout leaves = tree.layout.leaves;
    if (cursor.nodes.length == 0) {
      cursor.pushRoot(leaves.allocate(memory, 0, FIRST_CAPACITY));
      tree.setLeafCapacity(FIRST_CAPACITY);
    } else {
      int count = NodeLayout.count(memory, cursor.nodes[0]);
      if (count == leaves.capacity) {
        split(cursor, 0, isAtEnd(cursor));
      } else if (count >= tree.capacity(0)) {
        enlargeRoot(cursor, count);
      }
    }
    leaves.open(memory, cursor.nodes[0], cursor.indexes[0], 1);
    cursor.resize(1);
    return leaves.entry(cursor.nodes[0], cursor.indexes[0]);
  }

  private static void enlargeRoot(Cursor<?> cursor, int count) {
    Tree<?> tree = cursor.tree;
    NodeLayout leaves = tree.layout.leaves;
    // A block of more than half a page takes a whole one anyway.
    boolean small = 2 * count < leaves.capacity && leaves.size(2 * count) <= Memory.PAGE_SIZE / 2;
    int capacity = small ? 2 * count : leaves.capacity;
    long root = leaves.allocate(tree.memory, 0, capacity);
    tree.memory.copy(cursor.nodes[0], root, leaves.size(count));
    tree.memory.free(cursor.nodes[0]);
    cursor.nodes[0] = root;
    tree.setRoot(root, 1);
    tree.setLeafCapacity(capacity);
  }

  private static boolean isAtEnd(Cursor<?> cursor) {
    for (int level = 0; level < cursor.nodes.length; level++) {
      int count = NodeLayout.count(cursor.tree.memory, cursor.nodes[level]);
      if (cursor.indexes[level] != (level == 0 ? count : count - 1)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Splits the cursor's full node on a level, and leaves the cursor in the half that has its place.
   *
   * @param appending whether to leave the left half nearly full, as keys in rising order want
   */
  private static void split(Cursor<?> cursor, int level, boolean appending) {
    Tree<?> tree = cursor.tree;
    Memory memory = tree.memory;
    Keys<?> keys = tree.layout.keys;
    NodeLayout layout = tree.layout.at(level);
    NodeLayout branches = tree.layout.branches;
    if (level + 1 == cursor.nodes.length) {
      addRoot(cursor, level + 1);
    } else if (NodeLayout.count(memory, cursor.nodes[level + 1]) == branches.capacity) {
      split(cursor, level + 1, appending);
    }

    long left = cursor.nodes[level];
    long right = layout.allocate(memory, level, layout.capacity);
    int kept = appending ? layout.capacity - 1 : layout.capacity / 2;
    memory.copy(left, right, layout.headerSize);
    NodeLayout.setCount(memory, right, 0);
    long moved = layout.transfer(memory, left, kept, right, 0, layout.capacity - kept);
    keys.indexNode(memory, layout, left, false);
    keys.indexNode(memory, layout, right, false);

    long parent = cursor.nodes[level + 1];
    int index = cursor.indexes[level + 1] + 1;
    branches.addWeight(memory, parent, index - 1, -moved);
    branches.open(memory, parent, index, 1);
    branches.setChild(memory, parent, index, right, moved);
    keys.duplicate(memory, layout.entry(right, 0), branches.entry(parent, index));
    keys.indexKey(memory, branches, parent, index);

    // The place between two leaves goes with the left one: it is before the new separator.
    if (cursor.indexes[level] + layout.firstKey > kept) {
      cursor.nodes[level] = right;
      cursor.indexes[level] -= kept;
      cursor.indexes[level + 1] = index;
    }
  }

  private static void addRoot(Cursor<?> cursor, int level) {
    Tree<?> tree = cursor.tree;
    Memory memory = tree.memory;
    NodeLayout branches = tree.layout.branches;
    long child = cursor.nodes[level - 1];
    long root = branches.allocate(memory, level, branches.capacity);
    branches.open(memory, root, 0, 1);
    branches.setChild(memory, root, 0, child, tree.size());
    long firstEntry = tree.layout.at(level - 1).entry(child, 0);
    tree.layout.keys.duplicate(memory, firstEntry, branches.entry(root, 0));
    cursor.pushRoot(root);
  }
}
