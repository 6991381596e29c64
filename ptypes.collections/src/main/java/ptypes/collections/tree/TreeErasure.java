package ptypes.collections.tree;

import java.util.List;
import ptypes.api.spi.Erasure;
import ptypes.api.spi.Memory;

/**
 * Erases the trees of one container, a leaf and its ancestors at a time: the room beyond each
 * node's entries, and the keys in branches that have outlived their entries.
 */
public final class TreeErasure implements Erasure {
  /** Opens the trees of a container, always in the same order. */
  public interface Trees {
    List<Tree<?>> in(Memory memory, long state);
  }

  private final Trees trees;
  private int index;

  // How many entries of that tree have been passed, and its count of changes at the time.
  private long rank;
  private int changes;

  public TreeErasure(Trees trees) {
    this.trees = trees;
  }

  @Override
  public boolean step(Memory memory, long state) {
    List<Tree<?>> all = trees.in(memory, state);
    if (index < all.size() && !eraseSome(all.get(index))) {
      index++;
      rank = 0;
    }
    return index < all.size();
  }

  /**
   * Each change since the last step has moved the place by one rank at most, in either direction.
   * Starting that far back misses nothing, and going that far on makes headway against any writer.
   */
  private boolean eraseSome(Tree<?> tree) {
    long drift = rank == 0 ? 0 : Integer.toUnsignedLong(tree.changes() - changes);
    long goal = rank + drift;
    rank = Math.max(0, rank - drift);
    while (rank <= goal && rank < tree.size()) {
      Cursor<?> path = tree.at(rank);
      erase(path);
      rank += NodeLayout.count(tree.memory, path.nodes[0]) - path.indexes[0];
    }
    changes = tree.changes();
    return rank < tree.size();
  }

  private static void erase(Cursor<?> path) {
    Tree<?> tree = path.tree;
    long least = tree.layout.leaves.entry(path.nodes[0], 0);
    boolean leafIsFirst = true;
    for (int level = 0; level < path.nodes.length; level++) {
      long node = path.nodes[level];
      if (level > 0 && leafIsFirst) {
        renewSeparator(tree, node, path.indexes[level], least);
        leafIsFirst = path.indexes[level] == 0;
      }
      NodeLayout layout = tree.layout.at(level);
      int count = NodeLayout.count(tree.memory, node);
      long room = layout.size(tree.capacity(level)) - layout.size(count);
      tree.memory.erase(layout.entry(node, count), room);
      tree.layout.keys.eraseIndex(tree.memory, node);
    }
  }

  /** Gives a branch's entry the least key beneath it, which separates as well as any. */
  private static void renewSeparator(Tree<?> tree, long branch, int index, long least) {
    Memory memory = tree.memory;
    Keys<?> keys = tree.layout.keys;
    NodeLayout branches = tree.layout.branches;
    long separator = branches.entry(branch, index);
    if (keys.areSame(memory, separator, least)) {
      return;
    }
    memory.beginChange();
    keys.release(memory, separator);
    memory.clear(separator, keys.size);
    keys.duplicate(memory, least, separator);
    if (index >= branches.firstKey) {
      keys.indexKey(memory, branches, branch, index);
    }
    memory.endChange();
  }
}
