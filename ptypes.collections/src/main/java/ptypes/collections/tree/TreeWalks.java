package ptypes.collections.tree;

import ptypes.api.spi.Codec;
import ptypes.api.spi.Tracer;

/** What is done to every node of a tree. Levels fall by one at each step, so recursion is short. */
final class TreeWalks {
  private TreeWalks() {}

  static void trace(Tree<?> tree, long node, int level, Tracer tracer) {
    NodeLayout layout = tree.layout.at(level);
    int capacity = tree.capacity(level);
    tracer.block(node, layout.size(capacity));
    int count = layout.enter(tree.memory, node, level);
    if (count > capacity) {
      throw tree.memory.corrupt(node, "a tree node has more entries than room");
    }
    Codec<?> values = tree.layout.values;
    for (int i = 0; i < count; i++) {
      long entry = layout.entry(node, i);
      tree.layout.keys.trace(tree.memory, entry, tracer);
      if (level > 0) {
        trace(tree, layout.child(tree.memory, node, i), level - 1, tracer);
      } else if (values != null && tracer.wants(values)) {
        tracer.slot(values, tree.valueSlot(entry));
      }
    }
  }

  static void free(Tree<?> tree, long node, int level) {
    NodeLayout layout = tree.layout.at(level);
    int count = layout.enter(tree.memory, node, level);
    for (int i = 0; i < count; i++) {
      tree.release(layout.entry(node, i), level);
      if (level > 0) {
        free(tree, layout.child(tree.memory, node, i), level - 1);
      }
    }
    tree.memory.free(node);
  }
}
