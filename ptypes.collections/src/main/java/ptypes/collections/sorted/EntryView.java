package ptypes.collections.sorted;

import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import ptypes.collections.element.Elements;

/** The entries of a sorted dict or of a view of one. */
final class EntryView extends RangeSet<Map.Entry<Object, Object>> {
  private final RangeMap map;

  EntryView(RangeMap map) {
    super(map.range);
    this.map = map;
  }

  @Override
  Map.Entry<Object, Object> read(long entry) {
    return new Mapping(map, range.tree.key(entry), map.valueAt(entry));
  }

  @Override
  protected Predicate<Object> memberOf(Collection<?> other) {
    // Keys alone tell apart the entries that are here, and they compare as the dict has them.
    Set<Object> keys = new TreeSet<>(range.keys.comparator());
    for (Object element : other) {
      if (element instanceof Map.Entry<?, ?> entry && contains(entry)) {
        keys.add(entry.getKey());
      }
    }
    return entry -> keys.contains(((Map.Entry<?, ?>) entry).getKey());
  }

  @Override
  public boolean contains(@Nullable Object element) {
    memory.checkReadable();
    return element instanceof Map.Entry<?, ?> entry
        && map.contains(entry.getKey(), entry.getValue());
  }

  @Override
  public boolean remove(@Nullable Object element) {
    memory.checkWritable();
    return element instanceof Map.Entry<?, ?> entry && map.remove(entry.getKey(), entry.getValue());
  }

  /** A key and its value as they were read. It holds no address, since entries move. */
  private static final class Mapping implements Map.Entry<Object, Object> {
    private final RangeMap map;
    private final Object key;
    private Object value;

    Mapping(RangeMap map, Object key, Object value) {
      this.map = map;
      this.key = key;
      this.value = value;
    }

    @Override
    public Object getKey() {
      return key;
    }

    @Override
    public Object getValue() {
      return value;
    }

    @Override
    public Object setValue(Object newValue) {
      map.range.memory.checkWritable();
      Object prepared = map.values.prepare(map.range.memory, newValue);
      Object old = map.replace(key, prepared);
      if (old == null) {
        throw new IllegalStateException("The entry has been removed from its dict");
      }
      value = prepared;
      return old;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Map.Entry<?, ?> entry
          && Objects.deepEquals(key, entry.getKey())
          && Objects.deepEquals(value, entry.getValue());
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
