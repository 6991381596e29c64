package ptypes.collections.sorted;

import java.util.Map;
import ptypes.api.spi.Codec;
import ptypes.api.spi.Container;
import ptypes.api.spi.Memory;
import ptypes.collections.element.Counters;
import ptypes.collections.element.Elements;

/** A sorted dict is a tree whose entries are a key and a value. */
final class SortedDictFormat extends TreeFormat {
  private final Elements<Object> values;
  private final Counters counters;

  SortedDictFormat(Codec<Object> keys, Codec<Object> values) {
    super(keys, values, true);
    this.values = new Elements<>(values);
    this.counters = new Counters(values);
  }

  @Override
  public Container open(Memory memory, long state) {
    return new WholeDict(whole(memory, state), values, counters);
  }

  @Override
  public boolean fill(Container empty, Object source) {
    if (!(source instanceof Map<?, ?> map)) {
      return false;
    }
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      ((WholeDict) empty).put(entry.getKey(), entry.getValue());
    }
    return true;
  }
}
