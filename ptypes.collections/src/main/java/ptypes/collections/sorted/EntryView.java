package ptypes.collections.sorted;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import ptypes.collections.element.Equality;
import ptypes.collections.element.StoredEntry;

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
  protected Equality equality() {
    return map.entryEquality();
  }

  @Override
  public EntryView reversed() {
    return new EntryView(map.descendingMap());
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
  private static final class Mapping extends StoredEntry<Object, Object> {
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
    protected Equality equality() {
      return map.entryEquality();
    }
  }
}
