package ptypes.collections.index;

import java.util.List;
import ptypes.api.spi.Memory;
import ptypes.api.spi.Tracer;
import ptypes.collections.tree.Tree;

/**
 * The block in which a table has the trees of its indexes. It is made when the first row is added.
 *
 * <pre>
 * state   0 address of the block (8)   8 number of entries (8)
 * entry   0 id of the index (8)        8 state of its tree (24)
 * </pre>
 */
record Directory(Memory memory, long state) {
  static final int STATE_SIZE = 16;
  private static final int COUNT = 8;
  private static final int TREE = 8;
  private static final int ENTRY_SIZE = TREE + Tree.STATE_SIZE;

  private long block() {
    return memory.getLong(state);
  }

  long count() {
    long count = memory.getLong(state + COUNT);
    if (count < 0 || count > memory.limit() / ENTRY_SIZE || (count == 0) != (block() == 0)) {
      throw memory.corrupt(state, "a table claims " + count + " indexes");
    }
    return count;
  }

  /** Returns the state of an index's tree, or zero if the index has not been built. */
  long treeOf(IndexLayout index) {
    long end = block() + count() * ENTRY_SIZE;
    for (long entry = block(); entry < end; entry += ENTRY_SIZE) {
      if (memory.getLong(entry) == index.id) {
        return entry + TREE;
      }
    }
    return 0;
  }

  /** Lists exactly these indexes. Those that were listed keep their trees; the rest are empty. */
  void list(List<IndexLayout> indexes) {
    memory.beginChange();
    long block = indexes.isEmpty() ? 0 : memory.allocate((long) indexes.size() * ENTRY_SIZE);
    long entry = block;
    for (IndexLayout index : indexes) {
      memory.putLong(entry, index.id);
      long tree = treeOf(index);
      if (tree != 0) {
        memory.copy(tree, entry + TREE, Tree.STATE_SIZE);
      }
      entry += ENTRY_SIZE;
    }
    if (count() > 0) {
      memory.free(block());
    }
    memory.putLong(state, block);
    memory.putLong(state + COUNT, indexes.size());
    memory.endChange();
  }

  void trace(Tracer tracer) {
    if (count() > 0) {
      tracer.block(block(), count() * ENTRY_SIZE);
    }
  }
}
