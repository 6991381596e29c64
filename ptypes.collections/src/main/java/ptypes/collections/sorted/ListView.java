package ptypes.collections.sorted;

import java.util.Collection;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.Spliterator;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import ptypes.api.Structure;
import ptypes.api.spi.Codec;
import ptypes.api.spi.OrderField;
import ptypes.collections.SortedList;
import ptypes.collections.element.Bulk;
import ptypes.collections.element.Elements;
import ptypes.collections.element.Equality;
import ptypes.collections.tree.Cursor;
import ptypes.collections.tree.Tree;

/** A sorted list or a view of one. */
class ListView extends RangeCollection<Object> implements SortedList<Object> {
  /** About how many entries a pass reads in the time of one search. */
  private static final int ENTRIES_PER_SEARCH = 16;

  private final Tree<Object> tree;
  private final Codec<Object> elements;

  /** Null if the elements are their own keys. */
  private final @Nullable OrderField field;

  ListView(Range range, Codec<Object> elements, @Nullable OrderField field) {
    super(range);
    this.tree = range.tree;
    this.elements = elements;
    this.field = field;
  }

  @Override
  final Object read(long entry) {
    return elements.read(memory, slot(entry));
  }

  private long slot(long entry) {
    return field == null ? tree.keySlot(entry) : tree.valueSlot(entry);
  }

  @Override
  protected final Equality equality() {
    return Equality.of(elements);
  }

  @Override
  public final boolean add(Object element) {
    memory.checkWritable();
    Object prepared = elements.prepare(memory, element);
    insert(range.within(keyOf(prepared)), prepared);
    return true;
  }

  @Override
  public final boolean addAll(Collection<?> source) {
    memory.checkWritable();
    Object[] prepared = new Elements<>(elements).prepareAll(memory, source);
    Object[] keys = new Object[prepared.length];
    for (int i = 0; i < prepared.length; i++) {
      keys[i] = range.within(keyOf(prepared[i]));
    }
    Bulk.run(
        memory,
        _ -> {
          for (int i = 0; i < prepared.length; i++) {
            insert(keys[i], prepared[i]);
          }
        });
    return prepared.length > 0;
  }

  private Object keyOf(Object element) {
    if (field == null) {
      return element;
    }
    Object key = field.verbatimIn(element);
    if (key == null) {
      throw new NullPointerException(
          "The list is ordered by " + field.name() + ", which is null in this " + elements.type());
    }
    return key;
  }

  /** Files a prepared element after all with the same key, and returns the place before it. */
  private Cursor<Object> insert(Object key, Object element) {
    Cursor<Object> place = tree.after(key);
    memory.beginChange();
    long entry = place.insert(key);
    if (field != null) {
      elements.write(memory, tree.valueSlot(entry), element);
    }
    memory.endChange();
    return place;
  }

  @Override
  public final Object get(int index) {
    long lowRank = range.lowRank();
    long highRank = range.highRank();
    Objects.checkIndex(index, Math.max(0, highRank - lowRank));
    Cursor<Object> place = tree.at(range.descending ? highRank - 1 - index : lowRank + index);
    return read(place.counted(place.peek()));
  }

  @Override
  public final int indexOf(@Nullable Object element) {
    RangeIterator<Object> past = search(element);
    if (past == null) {
      return -1;
    }
    long rank = past.lastRank();
    return Math.toIntExact(range.descending ? range.highRank() - 1 - rank : rank - range.lowRank());
  }

  @Override
  public final boolean contains(@Nullable Object element) {
    return search(element) != null;
  }

  @Override
  public final boolean remove(@Nullable Object element) {
    memory.checkWritable();
    RangeIterator<Object> past = search(element);
    if (past != null) {
      past.remove();
    }
    return past != null;
  }

  /** Looks only under the keys of a few values. A structure may be filed under any. */
  @Override
  public final boolean removeAll(Collection<?> other) {
    memory.checkWritable();
    if (other.size() >= size() / ENTRIES_PER_SEARCH
        || Structure.class.isAssignableFrom(elements.javaType())
        || mayHaveOwnOrder(other)) {
      return super.removeAll(other);
    }
    Set<Object> keys = new TreeSet<>(range.keys.comparator());
    for (Object element : other) {
      Object key = keyToSearch(element);
      if (key != null) {
        keys.add(key);
      }
    }
    Predicate<@Nullable Object> doomed = equality().index(memory, other, this);
    return Bulk.call(
        memory,
        _ -> {
          boolean changed = false;
          for (Object key : keys) {
            changed |= at(new Range.Bound(key, true)).removeIf(doomed);
          }
          return changed;
        });
  }

  /** A wrapper round a sorted set is no {@code SortedSet}, but has its spliterator. */
  private static boolean mayHaveOwnOrder(Collection<?> other) {
    return other instanceof SortedSet<?>
        || other.spliterator().hasCharacteristics(Spliterator.SORTED);
  }

  /** Returns the key that any object would be filed under here, or null if there is none. */
  private @Nullable Object keyToSearch(@Nullable Object element) {
    if (element == null || !elements.accepts(memory, element)) {
      return null;
    }
    Object key = field == null ? element : field.verbatimIn(element);
    return key != null && range.covers(key) ? key : null;
  }

  /** Returns an iterator that has just passed {@code element}, or null if it is not here. */
  private @Nullable RangeIterator<Object> search(@Nullable Object element) {
    memory.checkReadable();
    if (element == null || !elements.accepts(memory, element)) {
      return null;
    }
    Object key = keyToSearch(element);
    RangeIterator<Object> past = key == null ? null : at(new Range.Bound(key, true)).scan(element);
    // A structure's field may have changed since it was filed.
    return past == null && element instanceof Structure ? scan(element) : past;
  }

  private @Nullable RangeIterator<Object> scan(Object element) {
    for (RangeIterator<Object> entries = iterator(); entries.hasNext(); ) {
      if (elements.equalsAt(memory, slot(entries.nextEntry()), element)) {
        return entries;
      }
    }
    return null;
  }

  @Override
  public final ListView range(
      @Nullable Object from, boolean fromInclusive, @Nullable Object to, boolean toInclusive) {
    Range part =
        range.narrow(
            from == null ? null : range.bound(from, fromInclusive),
            to == null ? null : range.bound(to, toInclusive));
    return new ListView(part, elements, field);
  }

  @Override
  public final ListView withKey(Object key) {
    return at(range.bound(key, true));
  }

  private ListView at(Range.Bound bound) {
    return new ListView(range.narrow(bound, bound), elements, field);
  }

  @Override
  public final ListView reversed() {
    return new ListView(range.reversed(), elements, field);
  }

  @Override
  public final long resort() {
    memory.checkWritable();
    long stale = field == null ? 0 : countStale();
    Bulk.run(memory, _ -> refile(stale));
    return stale;
  }

  private void refile(long stale) {
    long left = stale;
    long rank = 0;
    Cursor<Object> cursor = tree.at(rank);
    while (left > 0) {
      long entry = cursor.counted(cursor.peek());
      if (isStale(entry)) {
        Object element = elements.verbatim(memory, slot(entry));
        Object key = keyOf(element);
        memory.beginChange();
        cursor.remove();
        // If it lands behind us, what was to come next keeps its rank.
        rank += insert(key, element).rank() <= rank ? 1 : 0;
        memory.endChange();
        cursor = tree.at(rank);
        left--;
      } else {
        cursor.next();
        rank++;
      }
    }
  }

  /** Reads every element's field, so that a null among them throws before anything has moved. */
  private long countStale() {
    long stale = 0;
    Cursor<Object> cursor = tree.at(0);
    for (long left = tree.size(); left > 0; left--) {
      stale += isStale(cursor.counted(cursor.next())) ? 1 : 0;
    }
    return stale;
  }

  private boolean isStale(long entry) {
    return tree.compareAt(entry, keyOf(elements.verbatim(memory, slot(entry)))) != 0;
  }
}
