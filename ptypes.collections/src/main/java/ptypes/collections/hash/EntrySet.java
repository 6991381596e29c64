package ptypes.collections.hash;

import static ptypes.collections.hash.TableFormat.valueSlot;

import java.util.Collection;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import ptypes.collections.element.Elements;

/** The entries of a dict. */
final class EntrySet<K, V> extends SetView<K, Map.Entry<K, V>> {
  private final StoredDict<K, V> dict;
  private final Keys<K> keys;
  private final Elements<V> values;

  EntrySet(StoredDict<K, V> dict, DictFormat<K, V> format, HashTable table) {
    super(format, table);
    this.dict = dict;
    keys = format.keys;
    values = format.values;
  }

  @Override
  long find(@Nullable Object element) {
    memory.checkReadable();
    return element instanceof Map.Entry<?, ?> entry
        ? dict.find(entry.getKey(), entry.getValue())
        : 0;
  }

  @Override
  protected Predicate<Object> memberOf(Collection<?> other) {
    // Foreign entries compare byte arrays by identity, so they are replaced by this dict's own.
    Set<Object> members = new HashSet<>();
    for (Object element : other) {
      long entry = find(element);
      if (entry != 0) {
        members.add(read(entry));
      }
    }
    return members::contains;
  }

  @Override
  public Iterator<Map.Entry<K, V>> iterator() {
    return new Walk() {
      @Override
      public Map.Entry<K, V> next() {
        return read(cursor.next());
      }
    };
  }

  private Map.Entry<K, V> read(long entry) {
    return new Item(keys.read(memory, entry), values.read(memory, valueSlot(entry)));
  }

  /** A key and a value as they were read, which stay readable when the dict changes. */
  private final class Item implements Map.Entry<K, V> {
    private final K key;
    private V value;

    Item(K key, V value) {
      this.key = key;
      this.value = value;
    }

    @Override
    public K getKey() {
      return key;
    }

    @Override
    public V getValue() {
      return value;
    }

    @Override
    public V setValue(V replacement) {
      memory.checkWritable();
      V prepared = values.prepare(memory, replacement);
      long entry = keys.find(table, key);
      if (entry == 0) {
        throw new IllegalStateException("The entry has been removed from its dict");
      }
      V old = values.read(memory, valueSlot(entry));
      values.replace(memory, valueSlot(entry), prepared);
      value = prepared;
      return old;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Map.Entry<?, ?> that
          && Objects.deepEquals(key, that.getKey())
          && Objects.deepEquals(value, that.getValue());
    }

    @Override
    public int hashCode() {
      return Elements.hashCodeOf(key) ^ Elements.hashCodeOf(value);
    }

    @Override
    public String toString() {
      return Elements.textOf(key) + "=" + Elements.textOf(value);
    }
  }
}
