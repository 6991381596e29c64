package ptypes.collections.hash;

import static java.util.Objects.requireNonNull;
import static ptypes.collections.hash.TableFormat.valueSlot;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import ptypes.api.spi.Container;
import ptypes.api.spi.Memory;
import ptypes.collections.Dict;
import ptypes.collections.element.Bulk;
import ptypes.collections.element.Counters;
import ptypes.collections.element.Elements;
import ptypes.collections.element.Equality;
import ptypes.collections.element.StoredCollection;
import ptypes.collections.element.StoredEntry;

/**
 * A dict in one transaction. No entry's address is kept across a function that the user passes,
 * which may therefore change the dict.
 */
public sealed class StoredDict<K, V> implements Dict<K, V>, Container permits LongDict {
  private final DictFormat<K, V> format;
  final HashTable table;
  final Memory memory;
  private final Keys<K> keys;
  private final Elements<V> values;

  StoredDict(DictFormat<K, V> format, HashTable table) {
    this.format = format;
    this.table = table;
    memory = table.memory;
    keys = format.keys;
    values = format.values;
  }

  @Override
  public Memory memory() {
    return memory;
  }

  @Override
  public long state() {
    return table.state;
  }

  @Override
  public int size() {
    return table.size();
  }

  @Override
  public boolean isEmpty() {
    return size() == 0;
  }

  @Override
  public @Nullable V get(@Nullable Object key) {
    return valueOrNull(keys.find(table, key));
  }

  @Override
  public List<@Nullable V> getAll(Collection<? extends K> wanted) {
    memory.checkReadable();
    return new StagedGets<>(format, table, wanted.toArray()).run();
  }

  @Override
  public @Nullable V getOrDefault(@Nullable Object key, @Nullable V fallback) {
    V value = get(key);
    return value == null ? fallback : value;
  }

  @Override
  public boolean containsKey(@Nullable Object key) {
    return keys.find(table, key) != 0;
  }

  @Override
  public boolean containsValue(@Nullable Object value) {
    return values().contains(value);
  }

  @Override
  public @Nullable V put(K key, V value) {
    key = prepareKey(key);
    value = values.prepare(memory, value);
    long word = keys.word(table, key);
    long entry = keys.find(table, key, word);
    V old = valueOrNull(entry);
    store(entry, key, word, value);
    return old;
  }

  @Override
  public void putAll(Map<? extends K, ? extends V> map) {
    memory.checkWritable();
    List<K> newKeys = new ArrayList<>(map.size());
    List<V> newValues = new ArrayList<>(map.size());
    for (Entry<? extends K, ? extends V> entry : map.entrySet()) {
      newKeys.add(prepareKey(entry.getKey()));
      newValues.add(values.prepare(memory, entry.getValue()));
    }
    Bulk.run(
        memory,
        _ -> {
          for (int i = 0; i < newKeys.size(); i++) {
            store(newKeys.get(i), newValues.get(i));
          }
        });
  }

  @Override
  public @Nullable V putIfAbsent(K key, V value) {
    key = prepareKey(key);
    requireNonNull(value, "a dict cannot hold null");
    V old = get(key);
    if (old == null) {
      store(key, values.prepare(memory, value));
    }
    return old;
  }

  @Override
  public V getOrCreate(K key) {
    key = prepareKey(key);
    long word = keys.word(table, key);
    long entry = keys.find(table, key, word);
    if (entry != 0) {
      return values.read(memory, valueSlot(entry));
    }
    V value = values.codec().create(memory);
    store(0, key, word, value);
    return value;
  }

  @Override
  public long add(K key, long amount) {
    key = prepareKey(key);
    Counters counters = format.counters;
    counters.requireIntegral();
    long word = keys.word(table, key);
    long entry = keys.find(table, key, word);
    long sum = counters.sum(entry == 0 ? 0 : counters.readLong(memory, valueSlot(entry)), amount);
    if (entry == 0) {
      memory.beginChange();
      counters.writeLong(memory, valueSlot(keys.insert(table, key, word)), sum);
      memory.endChange();
    } else {
      counters.writeLong(memory, valueSlot(entry), sum);
    }
    return sum;
  }

  @Override
  public double addDouble(K key, double amount) {
    key = prepareKey(key);
    Counters counters = format.counters;
    counters.requireFloating();
    long word = keys.word(table, key);
    long entry = keys.find(table, key, word);
    double sum =
        counters.sum(entry == 0 ? 0 : counters.readDouble(memory, valueSlot(entry)), amount);
    if (entry == 0) {
      memory.beginChange();
      counters.writeDouble(memory, valueSlot(keys.insert(table, key, word)), sum);
      memory.endChange();
    } else {
      counters.writeDouble(memory, valueSlot(entry), sum);
    }
    return sum;
  }

  @Override
  public @Nullable V replace(K key, V value) {
    memory.checkWritable();
    requireNonNull(value, "a dict cannot hold null");
    return containsKey(key) ? put(key, value) : null;
  }

  @Override
  public boolean replace(K key, @Nullable V expected, V value) {
    memory.checkWritable();
    requireNonNull(value, "a dict cannot hold null");
    if (find(key, expected) == 0) {
      return false;
    }
    store(prepareKey(key), values.prepare(memory, value));
    return true;
  }

  @Override
  public void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
    memory.checkWritable();
    requireNonNull(function, "function");
    Bulk.run(
        memory,
        bulk -> {
          for (Cursor cursor = table.cursor(); cursor.hasNext(); ) {
            long entry = cursor.next();
            V old = values.read(memory, valueSlot(entry));
            V value = values.prepare(memory, bulk.apply(function, keys.read(memory, entry), old));
            cursor.checkUnchanged();
            values.replace(memory, valueSlot(entry), value);
          }
        });
  }

  @Override
  public @Nullable V computeIfAbsent(K key, Function<? super K, ? extends @Nullable V> function) {
    key = prepareKey(key);
    requireNonNull(function, "function");
    V old = get(key);
    return old != null ? old : storeOrRemove(key, function.apply(key));
  }

  @Override
  public @Nullable V computeIfPresent(
      K key, BiFunction<? super K, ? super V, ? extends @Nullable V> function) {
    memory.checkWritable();
    requireNonNull(function, "function");
    V old = get(key);
    return old == null ? null : storeOrRemove(prepareKey(key), function.apply(key, old));
  }

  @Override
  public @Nullable V compute(
      K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    key = prepareKey(key);
    return storeOrRemove(key, function.apply(key, get(key)));
  }

  @Override
  public @Nullable V merge(
      K key, V value, BiFunction<? super V, ? super V, ? extends @Nullable V> function) {
    key = prepareKey(key);
    requireNonNull(value, "a dict cannot hold null");
    requireNonNull(function, "function");
    V old = get(key);
    return storeOrRemove(key, old == null ? value : function.apply(old, value));
  }

  @Override
  public @Nullable V remove(@Nullable Object key) {
    memory.checkWritable();
    long entry = keys.find(table, key);
    V old = valueOrNull(entry);
    format.remove(table, entry);
    return old;
  }

  @Override
  public boolean remove(@Nullable Object key, @Nullable Object value) {
    memory.checkWritable();
    return format.remove(table, find(key, value));
  }

  @Override
  public Entry<K, V> popItem() {
    memory.checkWritable();
    if (isEmpty()) {
      throw new NoSuchElementException("The dict is empty");
    }
    long entry = table.cursor().next();
    Entry<K, V> item =
        StoredEntry.copyOf(
            entryEquality(), keys.read(memory, entry), values.read(memory, valueSlot(entry)));
    format.remove(table, entry);
    return item;
  }

  @Override
  public void clear() {
    format.clear(table);
  }

  @Override
  public void ensureCapacity(int expectedSize) {
    memory.checkWritable();
    table.reserve(StoredCollection.checkExpectedSize(expectedSize));
  }

  @Override
  public void forEach(BiConsumer<? super K, ? super V> action) {
    requireNonNull(action, "action");
    Cursor cursor = table.cursor();
    while (cursor.hasNext()) {
      long entry = cursor.next();
      action.accept(keys.read(cursor, entry), cursor.read(values, valueSlot(entry)));
    }
    cursor.checkUnchanged();
  }

  @Override
  public Set<K> keySet() {
    memory.checkReadable();
    return new KeySet<>(format, table);
  }

  @Override
  public Collection<V> values() {
    memory.checkReadable();
    return new ValueView<>(format, table);
  }

  @Override
  public Set<Entry<K, V>> entrySet() {
    memory.checkReadable();
    return new EntrySet<>(this, format, table);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    int size = size();
    if (!(other instanceof Map<?, ?> map) || map.size() != size) {
      return false;
    }
    for (Entry<?, ?> entry : map.entrySet()) {
      V value = get(entry.getKey());
      if (value == null || !values.codec().isEqual(value, entry.getValue())) {
        return false;
      }
    }
    return keys.elements.codec().agreesWithEquals() || keySet().equals(map.keySet());
  }

  @Override
  public int hashCode() {
    return entrySet().hashCode();
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ", "{", "}");
    for (Entry<K, V> entry : entrySet()) {
      text.add(entry.toString());
    }
    return text.toString();
  }

  Equality entryEquality() {
    return Equality.ofEntries(Equality.of(keys.elements.codec()), Equality.of(values.codec()));
  }

  /** Returns the entry that holds both this key and this value, or zero. */
  long find(@Nullable Object key, @Nullable Object value) {
    long entry = keys.find(table, key);
    return entry != 0 && values.matches(memory, valueSlot(entry), value) ? entry : 0;
  }

  /** Stores a prepared value for a prepared key, without reading the old one. */
  void store(K key, V value) {
    long word = keys.word(table, key);
    store(keys.find(table, key, word), key, word, value);
  }

  private void store(long entry, K key, long word, V value) {
    if (entry == 0) {
      memory.beginChange();
      values.write(memory, valueSlot(keys.insert(table, key, word)), value);
      memory.endChange();
    } else {
      values.replace(memory, valueSlot(entry), value);
    }
  }

  /** Returns the value as stored, so that adding to a collection just computed is not in vain. */
  private @Nullable V storeOrRemove(K key, @Nullable V value) {
    if (value == null) {
      format.remove(table, keys.find(table, key));
      return null;
    }
    V prepared = values.prepare(memory, value);
    store(key, prepared);
    return prepared;
  }

  private K prepareKey(K key) {
    memory.checkWritable();
    return keys.elements.prepare(memory, key);
  }

  private @Nullable V valueOrNull(long entry) {
    return entry == 0 ? null : values.read(memory, valueSlot(entry));
  }
}
