package ptypes.collections.planner;

import org.jspecify.annotations.Nullable;
import ptypes.collections.tree.Cursor;
import ptypes.collections.tree.Tree;

/** The entries of a tree after one key and up to another. An end that is null is open. */
record Span<K>(@Nullable K from, @Nullable K to) {
  Cursor<K> start(Tree<K> tree) {
    return from == null ? tree.at(0) : tree.after(from);
  }

  Cursor<K> end(Tree<K> tree) {
    return to == null ? tree.at(tree.size()) : tree.after(to);
  }

  long startRank(Tree<K> tree) {
    return from == null ? 0 : tree.after(from).rank();
  }

  long endRank(Tree<K> tree) {
    return to == null ? tree.size() : tree.after(to).rank();
  }
}
