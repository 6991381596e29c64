package ptypes.collections.hash;

import java.util.Map;
import ptypes.api.spi.Codec;
import ptypes.api.spi.Container;
import ptypes.api.spi.Memory;
import ptypes.collections.element.Counters;
import ptypes.collections.element.Elements;

/** The format of a dict. Another container may embed one by giving it state of its own. */
public final class DictFormat<K, V> extends TableFormat<K> {
  final Elements<V> values;
  final Counters counters;

  public DictFormat(Codec<K> keys, Codec<V> values) {
    super(keys, values);
    this.values = new Elements<>(values);
    counters = new Counters(values);
  }

  @Override
  @SuppressWarnings("unchecked") // K and V are both Long.
  public StoredDict<K, V> open(Memory memory, long state) {
    HashTable table = table(memory, state);
    return keys.elements.areLongs() && values.areLongs()
        ? (StoredDict<K, V>) new LongDict((DictFormat<Long, Long>) this, table)
        : new StoredDict<>(this, table);
  }

  @Override
  public boolean fill(Container empty, Object source) {
    if (!(source instanceof Map<?, ?> map)) {
      return false;
    }
    Memory memory = empty.memory();
    StoredDict<K, V> dict = open(memory, empty.state());
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      dict.store(
          keys.elements.prepare(memory, entry.getKey()), values.prepare(memory, entry.getValue()));
    }
    return true;
  }
}
