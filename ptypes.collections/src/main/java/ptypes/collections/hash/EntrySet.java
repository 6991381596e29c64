package ptypes.collections.hash;

import static ptypes.collections.hash.TableFormat.valueSlot;

import java.util.Iterator;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import ptypes.collections.element.Elements;
import ptypes.collections.element.Equality;
import ptypes.collections.element.StoredEntry;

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
  protected Equality equality() {
    return dict.entryEquality();
  }

  @Override
  public Iterator<Map.Entry<K, V>> iterator() {
    if (keys.elements.areLongs() && values.areLongs()) {
      return new Walk() {
        @Override
        public Map.Entry<K, V> next() {
          long entry = cursor.next();
          return new LongItem(cursor.readLong(entry), cursor.readLong(valueSlot(entry)));
        }
      };
    }
    if (keys.elements.areNumbers() && values.areNumbers()) {
      return new Walk() {
        @Override
        public Map.Entry<K, V> next() {
          long entry = cursor.next();
          return new NumberItem(
              cursor.readNumber(keys.elements, keys.slot(entry)),
              cursor.readNumber(values, valueSlot(entry)));
        }
      };
    }
    return new Walk() {
      @Override
      public Map.Entry<K, V> next() {
        long entry = cursor.next();
        return new ObjectItem(keys.read(cursor, entry), cursor.read(values, valueSlot(entry)));
      }
    };
  }

  /** A key and a value as they were read, which stay readable when the dict changes. */
  private abstract class Item extends StoredEntry<K, V> {
    abstract void remember(V value);

    @Override
    public final V setValue(V replacement) {
      memory.checkWritable();
      V prepared = values.prepare(memory, replacement);
      long entry = keys.find(table, getKey());
      if (entry == 0) {
        throw new IllegalStateException("The entry has been removed from its dict");
      }
      V old = values.read(memory, valueSlot(entry));
      values.replace(memory, valueSlot(entry), prepared);
      remember(prepared);
      return old;
    }

    @Override
    protected final Equality equality() {
      return dict.entryEquality();
    }
  }

  private final class ObjectItem extends Item {
    private final K key;
    private V value;

    ObjectItem(K key, V value) {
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
    void remember(V value) {
      this.value = value;
    }
  }

  /** Boxes on demand: the JIT removes a box that is unboxed at once, but not one in a field. */
  private class NumberItem extends Item {
    final long key;
    long value;

    NumberItem(long key, long value) {
      this.key = key;
      this.value = value;
    }

    @Override
    public K getKey() {
      return keys.elements.box(key);
    }

    @Override
    public V getValue() {
      return values.box(value);
    }

    @Override
    void remember(V value) {
      this.value = ((Number) value).longValue();
    }
  }

  /** Keeps its boxes removable in a program that has dicts of integers too. */
  @SuppressWarnings("unchecked") // K and V are Long.
  private final class LongItem extends NumberItem {
    LongItem(long key, long value) {
      super(key, value);
    }

    @Override
    public K getKey() {
      return (K) Long.valueOf(key);
    }

    @Override
    public V getValue() {
      return (V) Long.valueOf(value);
    }
  }
}
