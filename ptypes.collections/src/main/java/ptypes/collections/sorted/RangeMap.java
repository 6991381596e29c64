package ptypes.collections.sorted;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import ptypes.api.spi.Memory;
import ptypes.collections.element.Bulk;
import ptypes.collections.element.Elements;
import ptypes.collections.element.Equality;
import ptypes.collections.tree.Cursor;
import ptypes.collections.tree.Tree;

/**
 * A range as a plain {@link Map}. The methods that call back are those of {@code Map} itself: they
 * look the key up again afterwards, so the callback may throw or change the dict.
 */
abstract class RangeMap implements Map<Object, Object> {
  final Range range;
  final Elements<Object> values;
  private final Tree<Object> tree;
  private final Memory memory;

  RangeMap(Range range, Elements<Object> values) {
    this.range = range;
    this.values = values;
    this.tree = range.tree;
    this.memory = range.memory;
  }

  abstract RangeMap descendingMap();

  final Equality entryEquality() {
    return Equality.ofEntries(Equality.ofSortedKeys(range.keys), Equality.of(values.codec()));
  }

  final Object valueAt(long entry) {
    return values.read(memory, tree.valueSlot(entry));
  }

  @Override
  public final int size() {
    return range.size();
  }

  @Override
  public final boolean isEmpty() {
    return size() == 0;
  }

  @Override
  public final boolean containsKey(@Nullable Object key) {
    return range.find(key) != Tree.NONE;
  }

  @Override
  public final boolean containsValue(@Nullable Object value) {
    return values().contains(value);
  }

  /** Returns whether a key has a value, by the rule of the values' codec. */
  final boolean contains(@Nullable Object key, @Nullable Object value) {
    long entry = range.find(key);
    return entry != Tree.NONE && values.matches(memory, tree.valueSlot(entry), value);
  }

  @Override
  public final @Nullable Object get(@Nullable Object key) {
    long entry = range.find(key);
    return entry == Tree.NONE ? null : valueAt(entry);
  }

  @Override
  public final @Nullable Object put(Object key, Object value) {
    memory.checkWritable();
    return store(range.prepare(key), values.prepare(memory, value));
  }

  @Override
  public final void putAll(Map<?, ?> source) {
    memory.checkWritable();
    List<Object> prepared = new ArrayList<>();
    for (Entry<?, ?> entry : source.entrySet()) {
      prepared.add(range.prepare(entry.getKey()));
      prepared.add(values.prepare(memory, entry.getValue()));
    }
    Bulk.run(
        memory,
        _ -> {
          for (int i = 0; i < prepared.size(); i += 2) {
            store(prepared.get(i), prepared.get(i + 1));
          }
        });
  }

  private @Nullable Object store(Object key, Object value) {
    Cursor<Object> place = tree.after(key);
    long entry = place.match(key);
    if (entry != Tree.NONE) {
      Object old = valueAt(entry);
      values.replace(memory, tree.valueSlot(entry), value);
      return old;
    }
    memory.beginChange();
    values.write(memory, tree.valueSlot(place.insert(key)), value);
    memory.endChange();
    return null;
  }

  @Override
  public final @Nullable Object remove(@Nullable Object key) {
    memory.checkWritable();
    Cursor<Object> place = range.locate(key);
    if (place == null) {
      return null;
    }
    Object old = valueAt(place.peek());
    place.remove();
    return old;
  }

  @Override
  public final boolean remove(@Nullable Object key, @Nullable Object value) {
    memory.checkWritable();
    return contains(key, value) && remove(key) != null;
  }

  @Override
  public final void clear() {
    range.clear();
  }

  @Override
  public final @Nullable Object putIfAbsent(Object key, Object value) {
    Object prepared = prepareKey(key);
    return Map.super.putIfAbsent(prepared, value);
  }

  @Override
  public final @Nullable Object replace(Object key, Object value) {
    memory.checkWritable();
    return Map.super.replace(key, value);
  }

  @Override
  public final boolean replace(Object key, Object oldValue, Object newValue) {
    memory.checkWritable();
    return contains(key, oldValue) && put(key, newValue) != null;
  }

  @Override
  public final void replaceAll(BiFunction<? super Object, ? super Object, ?> function) {
    memory.checkWritable();
    Objects.requireNonNull(function, "function");
    Bulk.run(
        memory,
        bulk -> {
          for (RangeIterator<?> entries = entrySet().iterator(); entries.hasNext(); ) {
            long entry = entries.nextEntry();
            Object value =
                values.prepare(memory, bulk.apply(function, tree.key(entry), valueAt(entry)));
            entries.checkUnchanged();
            values.replace(memory, tree.valueSlot(entry), value);
          }
        });
  }

  @Override
  public final @Nullable Object computeIfAbsent(
      Object key, Function<? super Object, ? extends @Nullable Object> function) {
    Object prepared = prepareKey(key);
    return stored(prepared, Map.super.computeIfAbsent(prepared, function));
  }

  @Override
  public final @Nullable Object computeIfPresent(
      Object key, BiFunction<? super Object, ? super Object, ? extends @Nullable Object> function) {
    memory.checkWritable();
    return stored(key, Map.super.computeIfPresent(key, function));
  }

  @Override
  public final @Nullable Object compute(
      Object key,
      BiFunction<? super Object, ? super @Nullable Object, ? extends @Nullable Object> function) {
    Object prepared = prepareKey(key);
    return stored(prepared, Map.super.compute(prepared, function));
  }

  @Override
  public final @Nullable Object merge(
      Object key,
      Object value,
      BiFunction<? super Object, ? super Object, ? extends @Nullable Object> function) {
    Object prepared = prepareKey(key);
    return stored(prepared, Map.super.merge(prepared, value, function));
  }

  /** A put widens a number and a lookup does not, so a method that does both widens first. */
  private Object prepareKey(Object key) {
    memory.checkWritable();
    return range.keys.prepare(memory, key);
  }

  /** A plain collection is copied when it is put, and the caller must get the one that is live. */
  private @Nullable Object stored(Object key, @Nullable Object computed) {
    return computed == null || values.codec().isHashable() ? computed : get(key);
  }

  @Override
  public final void forEach(BiConsumer<? super Object, ? super Object> action) {
    Objects.requireNonNull(action);
    for (RangeIterator<?> entries = entrySet().iterator(); entries.hasNext(); ) {
      long entry = entries.nextEntry();
      action.accept(tree.key(entry), valueAt(entry));
    }
  }

  @Override
  public final EntryView entrySet() {
    memory.checkReadable();
    return new EntryView(this);
  }

  @Override
  public final ValueView values() {
    memory.checkReadable();
    return new ValueView(this);
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    EntryView entries = entrySet();
    return other instanceof Map<?, ?> map && entries.equals(map.entrySet());
  }

  @Override
  public final int hashCode() {
    return entrySet().hashCode();
  }

  @Override
  public final String toString() {
    return entrySet().stream().map(Object::toString).collect(Collectors.joining(", ", "{", "}"));
  }
}
