package ptypes.collections.tree;

import ptypes.api.spi.Memory;

/** Takes an entry out, and then mends each node on its path that is less than a third full. */
final class Removal {
  private Removal() {}

  static void remove(Cursor<?> cursor) {
    Tree<?> tree = cursor.tree;
    NodeLayout leaves = tree.layout.leaves;
    tree.release(leaves.entry(cursor.nodes[0], cursor.indexes[0]), 0);
    leaves.close(tree.memory, cursor.nodes[0], cursor.indexes[0], 1);
    cursor.resize(-1);

    int top = cursor.nodes.length - 1;
    for (int level = 0; level < top; level++) {
      int count = NodeLayout.count(tree.memory, cursor.nodes[level]);
      if (count >= tree.layout.at(level).capacity / 3) {
        return;
      }
      mend(cursor, level);
    }
    trimRoot(tree, cursor.nodes[top], top);
  }

  /** Merges the cursor's node on a level with a sibling, or evens the two out. */
  private static void mend(Cursor<?> cursor, int level) {
    Tree<?> tree = cursor.tree;
    Memory memory = tree.memory;
    Keys<?> keys = tree.layout.keys;
    NodeLayout layout = tree.layout.at(level);
    NodeLayout branches = tree.layout.branches;
    long parent = cursor.nodes[level + 1];
    boolean isFirst = cursor.indexes[level + 1] == 0;
    int index = isFirst ? 1 : cursor.indexes[level + 1];
    long left = branches.child(memory, parent, index - 1);
    long right = branches.child(memory, parent, index);
    if (left == right) {
      throw memory.corrupt(parent, "a tree node has the same child twice");
    }
    int leftCount = isFirst ? NodeLayout.count(memory, left) : layout.enter(memory, left, level);
    int rightCount = isFirst ? layout.enter(memory, right, level) : NodeLayout.count(memory, right);

    int total = leftCount + rightCount;
    int wanted = total <= layout.capacity ? total : total / 2;
    long moved =
        wanted >= leftCount
            ? layout.transfer(memory, right, 0, left, leftCount, wanted - leftCount)
            : -layout.transfer(memory, left, wanted, right, 0, leftCount - wanted);
    branches.addWeight(memory, parent, index - 1, moved);
    branches.addWeight(memory, parent, index, -moved);
    keys.indexNode(memory, layout, left, wanted > leftCount);

    long separator = branches.entry(parent, index);
    keys.release(memory, separator);
    if (wanted == total) {
      branches.close(memory, parent, index, 1);
      memory.free(right);
    } else {
      keys.indexNode(memory, layout, right, true);
      keys.duplicate(memory, layout.entry(right, 0), separator);
      keys.indexKey(memory, branches, parent, index);
    }
  }

  /** Drops a root that is a leaf without entries, or a branch with one child. */
  private static void trimRoot(Tree<?> tree, long root, int level) {
    Memory memory = tree.memory;
    NodeLayout layout = tree.layout.at(level);
    if (NodeLayout.count(memory, root) > layout.firstKey) {
      return;
    }
    if (level == 0) {
      tree.setRoot(0, 0);
      tree.setLeafCapacity(0);
    } else {
      tree.release(layout.entry(root, 0), level);
      tree.setRoot(layout.child(memory, root, 0), level);
    }
    memory.free(root);
  }
}
