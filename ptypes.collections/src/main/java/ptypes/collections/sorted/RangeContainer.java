package ptypes.collections.sorted;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import ptypes.api.spi.Container;
import ptypes.api.spi.Memory;
import ptypes.collections.tree.Cursor;
import ptypes.collections.tree.Tree;

/** A view of all of a tree, in rising order, which therefore stands for the stored object. */
interface RangeContainer extends Container {
  Range range();

  @Override
  default Memory memory() {
    return range().memory;
  }

  @Override
  default long state() {
    return range().tree.state();
  }

  /** Returns the entry of the tree that has {@code index} others before it. */
  default long entryOfRank(int index) {
    Tree<Object> tree = range().tree;
    Cursor<Object> place = tree.at(Objects.checkIndex(index, tree.size()));
    return place.counted(place.peek());
  }

  /** In a tree without repeated keys, returns how many come before a user's key, or -1. */
  default int rankOf(@Nullable Object key) {
    memory().checkReadable();
    Cursor<Object> place = range().locate(key);
    return place == null ? -1 : Math.toIntExact(place.rank());
  }
}
