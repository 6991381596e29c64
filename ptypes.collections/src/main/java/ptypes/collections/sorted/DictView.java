package ptypes.collections.sorted;

import java.util.Comparator;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.SequencedCollection;
import java.util.SequencedSet;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;
import ptypes.collections.element.Elements;
import ptypes.collections.element.StoredEntry;
import ptypes.collections.tree.Cursor;

/** A sorted dict or a view of one: adds navigation to a {@link RangeMap}. */
class DictView extends RangeMap implements NavigableMap<Object, Object> {
  DictView(Range range, Elements<Object> values) {
    super(range, values);
  }

  private @Nullable Entry<Object, Object> entryAfter(@Nullable Cursor<Object> place) {
    return place == null ? null : snapshotOf(place.peek());
  }

  final Entry<Object, Object> snapshotOf(long entry) {
    return StoredEntry.copyOf(entryEquality(), range.tree.key(entry), valueAt(entry));
  }

  private @Nullable Entry<Object, Object> poll(boolean first) {
    range.memory.checkWritable();
    Cursor<Object> place = range.end(first);
    Entry<Object, Object> entry = entryAfter(place);
    RangeCollection.removeAfter(place);
    return entry;
  }

  @Override
  public final @Nullable Comparator<Object> comparator() {
    return range.comparator();
  }

  @Override
  public final @Nullable Entry<Object, Object> firstEntry() {
    return entryAfter(range.end(true));
  }

  @Override
  public final @Nullable Entry<Object, Object> lastEntry() {
    return entryAfter(range.end(false));
  }

  @Override
  public final @Nullable Entry<Object, Object> lowerEntry(Object key) {
    return entryAfter(range.nearest(key, false, false));
  }

  @Override
  public final @Nullable Entry<Object, Object> floorEntry(Object key) {
    return entryAfter(range.nearest(key, false, true));
  }

  @Override
  public final @Nullable Entry<Object, Object> ceilingEntry(Object key) {
    return entryAfter(range.nearest(key, true, true));
  }

  @Override
  public final @Nullable Entry<Object, Object> higherEntry(Object key) {
    return entryAfter(range.nearest(key, true, false));
  }

  @Override
  public final @Nullable Entry<Object, Object> pollFirstEntry() {
    return poll(true);
  }

  @Override
  public final @Nullable Entry<Object, Object> pollLastEntry() {
    return poll(false);
  }

  @Override
  public final Object firstKey() {
    return keySet().first();
  }

  @Override
  public final Object lastKey() {
    return keySet().last();
  }

  @Override
  public final @Nullable Object lowerKey(Object key) {
    return keySet().lower(key);
  }

  @Override
  public final @Nullable Object floorKey(Object key) {
    return keySet().floor(key);
  }

  @Override
  public final @Nullable Object ceilingKey(Object key) {
    return keySet().ceiling(key);
  }

  @Override
  public final @Nullable Object higherKey(Object key) {
    return keySet().higher(key);
  }

  @Override
  public final KeyView keySet() {
    range.memory.checkReadable();
    return new KeyView(range, false);
  }

  @Override
  public final NavigableSet<Object> navigableKeySet() {
    return keySet();
  }

  // The JDK's own sequenced views would keep none of the rules of a transaction.

  @Override
  public final SequencedSet<Object> sequencedKeySet() {
    return keySet();
  }

  @Override
  public final SequencedCollection<Object> sequencedValues() {
    return values();
  }

  @Override
  public final SequencedSet<Entry<Object, Object>> sequencedEntrySet() {
    return entrySet();
  }

  @Override
  public final Object putFirst(Object key, Object value) {
    throw range.cannotPlace();
  }

  @Override
  public final Object putLast(Object key, Object value) {
    throw range.cannotPlace();
  }

  @Override
  public final NavigableSet<Object> descendingKeySet() {
    return keySet().descendingSet();
  }

  @Override
  public final DictView descendingMap() {
    return new DictView(range.reversed(), values);
  }

  @Override
  public final NavigableMap<Object, Object> subMap(
      Object from, boolean fromInclusive, Object to, boolean toInclusive) {
    Range part = range.narrow(range.bound(from, fromInclusive), range.bound(to, toInclusive));
    return new DictView(part, values);
  }

  @Override
  public final SortedMap<Object, Object> subMap(Object from, Object to) {
    return subMap(from, true, to, false);
  }

  @Override
  public final NavigableMap<Object, Object> headMap(Object to, boolean inclusive) {
    return new DictView(range.narrow(null, range.bound(to, inclusive)), values);
  }

  @Override
  public final SortedMap<Object, Object> headMap(Object to) {
    return headMap(to, false);
  }

  @Override
  public final NavigableMap<Object, Object> tailMap(Object from, boolean inclusive) {
    return new DictView(range.narrow(range.bound(from, inclusive), null), values);
  }

  @Override
  public final SortedMap<Object, Object> tailMap(Object from) {
    return tailMap(from, true);
  }
}
