package ptypes.collections.sorted;

import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.NoSuchElementException;
import ptypes.api.spi.Memory;
import ptypes.collections.tree.Cursor;
import ptypes.collections.tree.Tree;

/**
 * Goes through a range. It counts the entries beforehand, so it compares no key on the way.
 *
 * @param <T> what it makes of each entry
 */
abstract class RangeIterator<T> implements Iterator<T> {
  private final Tree<Object> tree;
  private final Memory memory;
  private final boolean descending;
  private final boolean writable;
  private Cursor<Object> cursor;

  /** The ranks of the places before and after the entries that are still to come. */
  private long lowRank;

  private long highRank;
  private int expectedChanges;
  private boolean canRemove;

  RangeIterator(Range range) {
    tree = range.tree;
    memory = range.memory;
    descending = range.descending;
    writable = memory.isWritable();
    cursor = range.start();
    lowRank = descending ? range.lowRank() : cursor.rank();
    highRank = descending ? cursor.rank() : range.highRank();
    expectedChanges = tree.changes();
  }

  abstract T read(long entry);

  @Override
  public final boolean hasNext() {
    memory.checkReadable();
    return lowRank < highRank;
  }

  @Override
  public final T next() {
    return read(nextEntry());
  }

  final long nextEntry() {
    if (writable) {
      checkUnchanged();
    }
    if (lowRank >= highRank) {
      memory.checkReadable();
      throw new NoSuchElementException();
    }
    canRemove = true;
    if (descending) {
      highRank--;
      return cursor.counted(cursor.previous());
    }
    lowRank++;
    return cursor.counted(cursor.next());
  }

  /** Returns the rank in the tree of the entry that was returned last. */
  final long lastRank() {
    return descending ? highRank : lowRank - 1;
  }

  @Override
  public final void remove() {
    memory.checkWritable();
    if (!canRemove) {
      throw new IllegalStateException("remove() must follow next()");
    }
    checkUnchanged();
    memory.beginChange();
    if (!descending) {
      cursor.previous();
      lowRank--;
      highRank--;
    }
    cursor.remove();
    cursor = tree.at(descending ? highRank : lowRank);
    expectedChanges = tree.changes();
    canRemove = false;
    memory.endChange();
  }

  final void checkUnchanged() {
    if (tree.changes() != expectedChanges) {
      throw new ConcurrentModificationException();
    }
  }
}
