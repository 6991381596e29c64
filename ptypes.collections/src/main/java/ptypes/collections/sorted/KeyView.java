package ptypes.collections.sorted;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableSet;
import java.util.SortedSet;
import java.util.Spliterator;
import org.jspecify.annotations.Nullable;
import ptypes.collections.element.Bulk;
import ptypes.collections.element.Equality;
import ptypes.collections.tree.Cursor;
import ptypes.collections.tree.Tree;

/** The keys of a range: a sorted set or a view of one, or the key set of a sorted dict. */
class KeyView extends RangeSet<Object> implements NavigableSet<Object> {
  /** Whether an entry is a key alone, so that keys can be added. */
  private final boolean standalone;

  KeyView(Range range, boolean standalone) {
    super(range);
    this.standalone = standalone;
  }

  @Override
  final Object read(long entry) {
    return range.tree.key(entry);
  }

  @Override
  protected final Equality equality() {
    return Equality.ofSortedKeys(range.keys);
  }

  @Override
  public final boolean contains(@Nullable Object element) {
    return range.find(element) != Tree.NONE;
  }

  @Override
  public final boolean add(Object element) {
    memory.checkWritable();
    return insert(prepare(element));
  }

  @Override
  public final boolean addAll(Collection<?> elements) {
    memory.checkWritable();
    List<Object> prepared = Arrays.stream(elements.toArray()).map(this::prepare).toList();
    return Bulk.call(
        memory,
        _ -> {
          boolean changed = false;
          for (Object element : prepared) {
            changed |= insert(element);
          }
          return changed;
        });
  }

  private Object prepare(@Nullable Object element) {
    if (!standalone) {
      throw new UnsupportedOperationException("A key needs a value: put it in the dict");
    }
    return range.prepare(element);
  }

  private boolean insert(Object prepared) {
    Cursor<Object> place = range.tree.after(prepared);
    boolean isNew = place.match(prepared) == Tree.NONE;
    if (isNew) {
      place.insert(prepared);
    }
    return isNew;
  }

  @Override
  public final boolean remove(@Nullable Object element) {
    memory.checkWritable();
    return removeAfter(range.locate(element));
  }

  @Override
  public final @Nullable Comparator<Object> comparator() {
    return range.comparator();
  }

  @Override
  public final Spliterator<Object> spliterator() {
    return new SortedSpliterator(super.spliterator(), comparator());
  }

  @Override
  public final Object first() {
    return getFirst();
  }

  @Override
  public final Object last() {
    return getLast();
  }

  @Override
  public final @Nullable Object lower(Object element) {
    return peek(range.nearest(element, false, false));
  }

  @Override
  public final @Nullable Object floor(Object element) {
    return peek(range.nearest(element, false, true));
  }

  @Override
  public final @Nullable Object ceiling(Object element) {
    return peek(range.nearest(element, true, true));
  }

  @Override
  public final @Nullable Object higher(Object element) {
    return peek(range.nearest(element, true, false));
  }

  @Override
  public final @Nullable Object pollFirst() {
    return poll(true);
  }

  @Override
  public final @Nullable Object pollLast() {
    return poll(false);
  }

  @Override
  public final NavigableSet<Object> descendingSet() {
    return new KeyView(range.reversed(), standalone);
  }

  @Override
  public final NavigableSet<Object> reversed() {
    return descendingSet();
  }

  @Override
  public final Iterator<Object> descendingIterator() {
    return descendingSet().iterator();
  }

  @Override
  public final NavigableSet<Object> subSet(
      Object from, boolean fromInclusive, Object to, boolean toInclusive) {
    Range part = range.narrow(range.bound(from, fromInclusive), range.bound(to, toInclusive));
    return new KeyView(part, standalone);
  }

  @Override
  public final SortedSet<Object> subSet(Object from, Object to) {
    return subSet(from, true, to, false);
  }

  @Override
  public final NavigableSet<Object> headSet(Object to, boolean inclusive) {
    return new KeyView(range.narrow(null, range.bound(to, inclusive)), standalone);
  }

  @Override
  public final SortedSet<Object> headSet(Object to) {
    return headSet(to, false);
  }

  @Override
  public final NavigableSet<Object> tailSet(Object from, boolean inclusive) {
    return new KeyView(range.narrow(range.bound(from, inclusive), null), standalone);
  }

  @Override
  public final SortedSet<Object> tailSet(Object from) {
    return tailSet(from, true);
  }
}
