package ptypes.collections.planner;

import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;
import ptypes.api.spi.Memory;
import ptypes.collections.index.Entries;
import ptypes.collections.index.StoredRows;
import ptypes.collections.tree.Cursor;
import ptypes.collections.tree.Tree;

/**
 * Goes through spans of one of a table's trees, in either direction. In a write transaction it
 * keeps the last key, and finds its place again when the tree has changed.
 */
final class TreeWalk<K> implements RowCursor {
  private final Tree<K> tree;
  private final List<Span<K>> spans;
  private final boolean descending;
  private final boolean writable;

  /** Whether keys differ in their numbers alone, so that no row can move from behind to ahead. */
  private final boolean inTableOrder;

  private final long lastNumber;
  private int spansDone;
  private @Nullable Cursor<K> cursor;

  /** The far end of the present span. */
  private @Nullable K stop;

  /** Null, or the key that entries must come after. */
  private @Nullable K passed;

  private long entry;
  private long stepsLeft;
  private int knownChanges;
  private long knownSize;

  TreeWalk(
      StoredRows table,
      Tree<K> tree,
      List<Span<K>> spans,
      boolean descending,
      boolean inTableOrder,
      @Nullable K after) {
    this.tree = tree;
    this.knownSize = tree.size();
    this.spans = knownSize == 0 ? List.of() : descending ? spans.reversed() : spans;
    this.descending = descending;
    this.writable = tree.memory().isWritable();
    this.inTableOrder = inTableOrder;
    this.lastNumber = writable ? table.lastNumber() : 0;
    this.knownChanges = writable ? tree.changes() : 0;
    this.passed = after;
  }

  @Override
  public long next() {
    if (writable) {
      return nextAmidChanges();
    }
    return step() ? Entries.row(tree, entry) : END;
  }

  private long nextAmidChanges() {
    if (spansDone < spans.size() && tree.changes() != knownChanges) {
      boolean onlyRemovals = knownSize - tree.size() == tree.changes() - knownChanges;
      if (!inTableOrder && !onlyRemovals && tree.size() > 0) {
        throw new ConcurrentModificationException(
            "A row has entered, or moved in, the index that this query follows. Walk its toList() to make such changes");
      }
      knownChanges = tree.changes();
      knownSize = tree.size();
      cursor = null;
    }
    while (step()) {
      passed = tree.key(entry);
      if (number() <= lastNumber) {
        return Entries.row(tree, entry);
      }
    }
    return END;
  }

  private boolean step() {
    for (; spansDone < spans.size(); spansDone++, cursor = null) {
      Cursor<K> place = cursor == null ? enterSpan() : cursor;
      entry = descending ? place.previous() : place.next();
      if (entry != Tree.NONE
          && (stop == null || (place.compareAt(entry, stop) > 0) == descending)) {
        if (stepsLeft-- == 0) {
          throw tree.memory().corrupt(entry, "a tree has more entries than it counts");
        }
        return true;
      }
    }
    return false;
  }

  private Cursor<K> enterSpan() {
    Span<K> span = spans.get(spansDone);
    Cursor<K> place = descending ? span.end(tree) : span.start(tree);
    if (passed != null) {
      long first = place.neighbour(!descending);
      if (first != Tree.NONE && !isAhead(first, passed)) {
        place = descending ? tree.before(passed) : tree.after(passed);
      }
    }
    cursor = place;
    stop = descending ? span.from() : span.to();
    stepsLeft = knownSize;
    return place;
  }

  private boolean isAhead(long candidate, K key) {
    int order = tree.compareAt(candidate, key);
    return descending ? order < 0 : order > 0;
  }

  @Override
  public long number() {
    return Entries.number(tree, entry);
  }

  /** Goes a leaf at a time where nothing can end or disturb the walk within one. */
  @Override
  public long count(LongPredicate test) {
    if (writable || descending) {
      return RowCursor.super.count(test);
    }
    Memory memory = tree.memory();
    int stride = tree.entrySize();
    long count = 0;
    while (step()) {
      int more = stop == null && cursor != null ? cursor.skipLeaf() : 0;
      long slot = tree.valueSlot(entry);
      for (int i = 0; i <= more; i++, slot += stride) {
        count += test.test(memory.getLong(slot)) ? 1 : 0;
      }
    }
    return count;
  }

  /** Goes by the counts, and reads one entry of each span. */
  @Override
  public void skip(long rows) {
    for (long left = rows; left > 0 && spansDone < spans.size(); ) {
      long rank = (cursor == null ? enterSpan() : cursor).rank();
      Span<K> span = spans.get(spansDone);
      long ahead = descending ? rank - span.startRank(tree) : span.endRank(tree) - rank;
      if (left < ahead) {
        cursor = tree.at(descending ? rank - left + 1 : rank + left - 1);
        long _ = next();
        return;
      }
      left -= Math.max(0, ahead);
      spansDone++;
      cursor = null;
    }
  }

  /** Returns how many rows are still to come, by the counts. The walk is then at its end. */
  long size() {
    long count = 0;
    for (; spansDone < spans.size(); spansDone++) {
      long rank = enterSpan().rank();
      Span<K> span = spans.get(spansDone);
      count += Math.max(0, descending ? rank - span.startRank(tree) : span.endRank(tree) - rank);
    }
    return count;
  }
}
