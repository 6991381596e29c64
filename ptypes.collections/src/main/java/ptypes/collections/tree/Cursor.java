package ptypes.collections.tree;

import java.util.Arrays;
import ptypes.api.spi.Memory;

/**
 * A place between two entries of a tree, kept as the path from the root. Any addition or removal
 * spoils every cursor, except that the one that made an addition still knows its {@link #rank}.
 *
 * @param <K> the keys
 */
public final class Cursor<K> {
  final Tree<K> tree;

  /** The node on each level, leaf first. Empty if the tree is. */
  long[] nodes;

  /** The child taken in each branch, and the entries before the place in the leaf. */
  int[] indexes;

  private final Memory memory;
  private final NodeLayout leaves;
  private final NodeLayout branches;
  private int leafCount;

  Cursor(Tree<K> tree) {
    this.tree = tree;
    this.memory = tree.memory;
    this.leaves = tree.layout.leaves;
    this.branches = tree.layout.branches;
    int height = tree.height();
    this.nodes = new long[height];
    this.indexes = new int[height];
  }

  Cursor<K> seek(K key, boolean after) {
    Keys<K> keys = tree.layout.keys;
    long node = tree.root();
    for (int level = nodes.length - 1; level > 0; level--) {
      int count = branches.enter(memory, node, level);
      node = descend(level, node, keys.search(memory, branches, node, count, key, after) - 1);
    }
    if (nodes.length > 0) {
      long counted =
          nodes.length == 1 ? tree.size() : branches.weight(memory, nodes[1], indexes[1]);
      enterLeaf(node);
      if (leafCount != counted) {
        throw miscounted();
      }
      // By the parent's count, so that the search need not wait for the leaf's header.
      indexes[0] = keys.search(memory, leaves, node, (int) counted, key, after);
    }
    return this;
  }

  Cursor<K> seekRank(long rank) {
    long node = tree.root();
    long beneath = tree.size();
    long before = rank;
    for (int level = nodes.length - 1; level > 0; level--) {
      int last = branches.enter(memory, node, level) - 1;
      int index;
      // Counting from the nearer end makes the first and the last entry cheap to reach.
      if (before <= beneath / 2) {
        for (index = 0; index < last && before >= branches.weight(memory, node, index); index++) {
          before -= branches.weight(memory, node, index);
        }
      } else {
        before -= beneath - branches.weight(memory, node, last);
        for (index = last; index > 0 && before < 0; index--) {
          before += branches.weight(memory, node, index - 1);
        }
      }
      beneath = branches.weight(memory, node, index);
      node = descend(level, node, index);
    }
    if (nodes.length > 0) {
      enterLeaf(node);
      indexes[0] = (int) before;
    }
    if (beneath != leafCount || before < 0 || before > leafCount) {
      throw miscounted();
    }
    return this;
  }

  /** Returns the number of entries before this place. */
  public long rank() {
    long size = tree.size();
    long beneath = size;
    long rank = 0;
    for (int level = nodes.length - 1; level > 0; level--) {
      long node = nodes[level];
      int index = indexes[level];
      int count = NodeLayout.count(memory, node);
      rank +=
          index <= count / 2
              ? branches.weigh(memory, node, 0, index)
              : beneath - branches.weigh(memory, node, index, count);
      beneath = branches.weight(memory, node, index);
    }
    rank += nodes.length == 0 ? 0 : indexes[0];
    if (rank < 0 || rank > size) {
      throw miscounted();
    }
    return rank;
  }

  /** Returns the entry after this place, or {@link Tree#NONE} at the end, and stays put. */
  public long peek() {
    if (nodes.length == 0 || (indexes[0] == leafCount && !stepToLeaf(1))) {
      return Tree.NONE;
    }
    return leaves.entry(nodes[0], indexes[0]);
  }

  /** Moves past the next entry and returns it, or returns {@link Tree#NONE} at the end. */
  public long next() {
    long entry = peek();
    if (entry != Tree.NONE) {
      indexes[0]++;
    }
    return entry;
  }

  /** Moves back past an entry and returns it, or returns {@link Tree#NONE} at the start. */
  public long previous() {
    if (nodes.length == 0 || (indexes[0] == 0 && !stepToLeaf(-1))) {
      return Tree.NONE;
    }
    return leaves.entry(nodes[0], --indexes[0]);
  }

  /** Returns the entry after this place or before it, or {@link Tree#NONE}, and stays fresh. */
  public long neighbour(boolean following) {
    if (nodes.length == 0) {
      return Tree.NONE;
    }
    int index = following ? indexes[0] : indexes[0] - 1;
    if (index >= 0 && index < leafCount) {
      return leaves.entry(nodes[0], index);
    }
    Cursor<K> scout = new Cursor<>(tree);
    scout.nodes = nodes.clone();
    scout.indexes = indexes.clone();
    scout.leafCount = leafCount;
    return following ? scout.peek() : scout.previous();
  }

  /** Does what {@link Tree#compareAt} does, and is quicker for an entry of this place's leaf. */
  public int compareAt(long entry, K key) {
    long leaf = nodes[0];
    return entry > leaf && entry < leaves.entry(leaf, leafCount)
        ? tree.layout.keys.compareIn(memory, leaf, entry, key)
        : tree.compareAt(entry, key);
  }

  /** Moves past the rest of this place's leaf, and returns how many entries that is. */
  public int skipLeaf() {
    int rest = leafCount - indexes[0];
    indexes[0] = leafCount;
    return rest;
  }

  /** Returns an entry that must be there by the tree's counts, as read by one of the above. */
  public long counted(long entry) {
    if (entry == Tree.NONE) {
      throw miscounted();
    }
    return entry;
  }

  /**
   * For a cursor fresh from {@link Tree#after} in a tree without repeated keys, returns the entry
   * with that key or {@link Tree#NONE}, and stays put.
   */
  public long match(K key) {
    if (nodes.length == 0 || indexes[0] == 0) {
      return Tree.NONE;
    }
    long entry = leaves.entry(nodes[0], indexes[0] - 1);
    return tree.compareAt(entry, key) == 0 ? entry : Tree.NONE;
  }

  /**
   * Adds an entry at a cursor that is fresh from {@link Tree#after} for this prepared key. The
   * caller must then write the payload, within a change of its own.
   *
   * @return the new entry
   */
  public long insert(K key) {
    memory.beginChange();
    long entry = Insertion.open(this);
    tree.layout.keys.write(memory, entry, key);
    indexKey();
    memory.endChange();
    return entry;
  }

  /** Removes the entry after this place, and frees what it owns. */
  public void remove() {
    memory.checkWritable();
    counted(peek());
    memory.beginChange();
    Removal.remove(this);
    memory.endChange();
  }

  /** Indexes the key of the entry that {@link Insertion#open} has just made. */
  void indexKey() {
    tree.layout.keys.indexKey(memory, leaves, nodes[0], indexes[0]);
  }

  /** Adds a level on top of the path, and makes its node the tree's root. */
  void pushRoot(long root) {
    int height = nodes.length + 1;
    nodes = Arrays.copyOf(nodes, height);
    indexes = Arrays.copyOf(indexes, height);
    nodes[height - 1] = root;
    tree.setRoot(root, height);
  }

  /** Counts an added or removed entry in each branch of the path, and in the tree. */
  void resize(int change) {
    for (int level = 1; level < nodes.length; level++) {
      branches.addWeight(memory, nodes[level], indexes[level], change);
    }
    tree.resize(change);
  }

  /** Moves to the near end of the next leaf in a direction, 1 or -1, if there is one. */
  private boolean stepToLeaf(int direction) {
    int level = 1;
    while (level < nodes.length
        && indexes[level] == (direction > 0 ? NodeLayout.count(memory, nodes[level]) - 1 : 0)) {
      level++;
    }
    if (level == nodes.length) {
      return false;
    }
    long node = descend(level, nodes[level], indexes[level] + direction);
    while (--level > 0) {
      int count = branches.enter(memory, node, level);
      node = descend(level, node, direction > 0 ? 0 : count - 1);
    }
    enterLeaf(node);
    indexes[0] = direction > 0 ? 0 : leafCount;
    return true;
  }

  private long descend(int level, long branch, int index) {
    nodes[level] = branch;
    indexes[level] = index;
    return branches.child(memory, branch, index);
  }

  private void enterLeaf(long leaf) {
    nodes[0] = leaf;
    leafCount = leaves.enter(memory, leaf, 0);
  }

  private RuntimeException miscounted() {
    return memory.corrupt(tree.state, "a tree's counts disagree with its entries");
  }
}
