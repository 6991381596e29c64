package ptypes.collections.sorted;

import java.util.Collections;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import ptypes.api.spi.Codec;
import ptypes.api.spi.Memory;
import ptypes.collections.element.Bulk;
import ptypes.collections.tree.Cursor;
import ptypes.collections.tree.Tree;

/**
 * The entries of a tree between two optional bounds, taken in one direction. Immutable and live.
 * "First", "next" and "from" follow that direction; "low", "high" and ranks follow the tree.
 */
final class Range {
  /** One end of a range. */
  record Bound(Object key, boolean inclusive) {}

  final Tree<Object> tree;
  final Memory memory;
  final Codec<Object> keys;
  final boolean descending;
  private final @Nullable Bound low;
  private final @Nullable Bound high;

  Range(Tree<Object> tree, Codec<Object> keys) {
    this(tree, keys, null, null, false);
  }

  private Range(
      Tree<Object> tree,
      Codec<Object> keys,
      @Nullable Bound low,
      @Nullable Bound high,
      boolean descending) {
    this.tree = tree;
    this.memory = tree.memory();
    this.keys = keys;
    this.low = low;
    this.high = high;
    this.descending = descending;
  }

  Range reversed() {
    memory.checkReadable();
    return new Range(tree, keys, low, high, !descending);
  }

  /** Returns a bound at a user's key, or throws if that is null or of the wrong type. */
  Bound bound(@Nullable Object key, boolean inclusive) {
    memory.checkReadable();
    return new Bound(
        key != null && keys.accepts(memory, key) ? key : keys.prepare(memory, key), inclusive);
  }

  /** Returns the part of this range between new bounds. Null keeps the present one. */
  Range narrow(@Nullable Bound from, @Nullable Bound to) {
    memory.checkReadable();
    Bound newLow = descending ? to : from;
    Bound newHigh = descending ? from : to;
    if (newLow != null && newHigh != null && compare(newLow.key, newHigh.key) > 0) {
      throw new IllegalArgumentException("The range ends before it starts");
    }
    return new Range(tree, keys, within(newLow, low), within(newHigh, high), descending);
  }

  private @Nullable Bound within(@Nullable Bound wanted, @Nullable Bound present) {
    if (wanted == null) {
      return present;
    }
    // An exclusive bound may sit on an exclusive one.
    if (isBelow(wanted.key, wanted.inclusive) || isAbove(wanted.key, wanted.inclusive)) {
      throw outside(wanted.key);
    }
    return wanted;
  }

  @Nullable Comparator<Object> comparator() {
    memory.checkReadable();
    return descending ? Collections.reverseOrder(keys.comparator()) : keys.comparator();
  }

  /** Returns whether a key of the right type lies within the bounds. */
  boolean covers(Object key) {
    return !isBelow(key, true) && !isAbove(key, true);
  }

  /** Returns a key that is fit to be added. */
  Object prepare(@Nullable Object key) {
    return within(keys.prepare(memory, key));
  }

  /** Returns a prepared key, unless it lies outside the bounds. */
  Object within(Object prepared) {
    if (!covers(prepared)) {
      throw outside(prepared);
    }
    return prepared;
  }

  /** Returns whether anything at all could be a key in this range. */
  boolean admits(Object key) {
    return keys.accepts(memory, key) && covers(key);
  }

  /** Returns the entry with a key, in a tree without repeated keys, or {@link Tree#NONE}. */
  long find(@Nullable Object key) {
    if (key != null && admits(key)) {
      return tree.find(key);
    }
    memory.checkReadable();
    return Tree.NONE;
  }

  /** Returns the place before the entry with a key, in a tree without repeated keys. */
  @Nullable Cursor<Object> locate(@Nullable Object key) {
    if (key == null || !admits(key)) {
      return null;
    }
    Cursor<Object> cursor = tree.after(key);
    if (cursor.match(key) == Tree.NONE) {
      return null;
    }
    cursor.previous();
    return cursor;
  }

  /** Returns the place before the first entry, or the last, if there is one. */
  @Nullable Cursor<Object> end(boolean first) {
    return first == descending ? downFrom(high) : upFrom(low);
  }

  /** Returns the place before the nearest entry that follows a user's key, or precedes it. */
  @Nullable Cursor<Object> nearest(Object key, boolean following, boolean inclusive) {
    Bound start = bound(key, inclusive);
    if (following == descending) {
      return downFrom(isAbove(start.key, true) ? high : start);
    }
    return upFrom(isBelow(start.key, true) ? low : start);
  }

  private @Nullable Cursor<Object> upFrom(@Nullable Bound start) {
    Cursor<Object> cursor = lowPlace(start);
    long entry = cursor.peek();
    boolean found =
        entry != Tree.NONE
            && (high == null || tree.compareAt(entry, high.key) < (high.inclusive ? 1 : 0));
    return found ? cursor : null;
  }

  private @Nullable Cursor<Object> downFrom(@Nullable Bound start) {
    Cursor<Object> cursor = highPlace(start);
    long entry = cursor.previous();
    boolean found =
        entry != Tree.NONE
            && (low == null || tree.compareAt(entry, low.key) > (low.inclusive ? -1 : 0));
    return found ? cursor : null;
  }

  /** Returns the place from which an iteration sets out. */
  Cursor<Object> start() {
    return descending ? highPlace(high) : lowPlace(low);
  }

  private Cursor<Object> lowPlace(@Nullable Bound bound) {
    if (bound == null) {
      return tree.at(0);
    }
    return bound.inclusive ? tree.before(bound.key) : tree.after(bound.key);
  }

  private Cursor<Object> highPlace(@Nullable Bound bound) {
    if (bound == null) {
      return tree.at(tree.size());
    }
    return bound.inclusive ? tree.after(bound.key) : tree.before(bound.key);
  }

  /** Returns how many entries of the tree lie below this range. */
  long lowRank() {
    return low == null ? 0 : lowPlace(low).rank();
  }

  /** Returns how many entries of the tree lie below this range or in it. */
  long highRank() {
    return high == null ? tree.size() : highPlace(high).rank();
  }

  long count() {
    // Two exclusive bounds on one key cross each other.
    return Math.max(0, highRank() - lowRank());
  }

  int size() {
    return (int) Math.min(count(), Integer.MAX_VALUE);
  }

  void clear() {
    memory.checkWritable();
    long count = count();
    if (count == tree.size()) {
      tree.clear();
      return;
    }
    // From the top down, since that shifts fewer entries within a leaf.
    long lowRank = lowRank();
    Bulk.run(
        memory,
        _ -> {
          for (long rank = lowRank + count - 1; rank >= lowRank; rank--) {
            tree.at(rank).remove();
          }
        });
  }

  /** Returns the refusal to add at either end. */
  UnsupportedOperationException cannotPlace() {
    memory.checkWritable();
    return new UnsupportedOperationException("In a sorted collection, the order decides the place");
  }

  private boolean isBelow(Object key, boolean heedExclusion) {
    return low != null && compare(key, low.key) < (heedExclusion && !low.inclusive ? 1 : 0);
  }

  private boolean isAbove(Object key, boolean heedExclusion) {
    return high != null && compare(key, high.key) > (heedExclusion && !high.inclusive ? -1 : 0);
  }

  @SuppressWarnings("unchecked") // An ordered codec without a comparator has comparable values.
  private int compare(Object left, Object right) {
    Comparator<Object> comparator = keys.comparator();
    return comparator == null
        ? ((Comparable<Object>) left).compareTo(right)
        : comparator.compare(left, right);
  }

  private static IllegalArgumentException outside(Object key) {
    return new IllegalArgumentException("The key " + key + " lies outside this range");
  }
}
