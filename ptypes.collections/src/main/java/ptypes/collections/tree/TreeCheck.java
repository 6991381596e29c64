package ptypes.collections.tree;

import org.jspecify.annotations.Nullable;
import ptypes.api.spi.Memory;

/** Verifies a tree in one pass: read left to right, its keys and separators must never fall. */
final class TreeCheck<K> {
  private final Tree<K> tree;
  private final Memory memory;
  private final boolean unique;
  private @Nullable K previous;
  private boolean previousIsEntry;

  TreeCheck(Tree<K> tree, boolean unique) {
    this.tree = tree;
    this.memory = tree.memory;
    this.unique = unique;
  }

  void run() {
    int height = tree.height();
    if (height == 0 && tree.root() != 0) {
      throw memory.corrupt(tree.state, "a tree has a root but no levels");
    }
    long entries = height == 0 ? 0 : visit(tree.root(), height - 1);
    if (entries != tree.size()) {
      throw memory.corrupt(tree.state, "a tree of " + entries + " entries claims " + tree.size());
    }
  }

  /** Returns the number of leaf entries beneath a node. */
  private long visit(long node, int level) {
    NodeLayout layout = tree.layout.at(level);
    int count = layout.enter(memory, node, level);
    tree.layout.keys.checkIndex(memory, layout, node);
    long entries = 0;
    for (int i = 0; i < count; i++) {
      // Off the left edge a branch's first key may yet become a separator, so it must be sound too.
      if (i >= layout.firstKey || previous != null) {
        follow(layout.entry(node, i), level == 0);
      }
      long beneath = level == 0 ? 1 : visit(layout.child(memory, node, i), level - 1);
      if (level > 0 && beneath != layout.weight(memory, node, i)) {
        throw memory.corrupt(node, "a tree node miscounts the entries beneath child " + i);
      }
      entries += beneath;
    }
    return entries;
  }

  private void follow(long entry, boolean isEntry) {
    if (previous != null) {
      int order = tree.compareAt(entry, previous);
      if (order < 0 || (order == 0 && unique && previousIsEntry)) {
        throw memory.corrupt(entry, "a key of a tree is out of order");
      }
    }
    previous = tree.layout.keys.verbatim(memory, entry);
    previousIsEntry = isEntry;
  }
}
