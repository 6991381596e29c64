package ptypes.collections.sorted;

import java.util.Map;
import ptypes.api.spi.Codec;
import ptypes.api.spi.Container;
import ptypes.api.spi.Memory;
import ptypes.collections.SortedDict;
import ptypes.collections.element.Elements;

/** A sorted dict is a tree whose entries are a key and a value. */
final class SortedDictFormat extends TreeFormat {
  private final Elements<Object> values;

  SortedDictFormat(Codec<Object> keys, Codec<Object> values) {
    super(keys, values, true);
    this.values = new Elements<>(values);
  }

  @Override
  public Container open(Memory memory, long state) {
    return new Whole(whole(memory, state), values);
  }

  @Override
  public boolean fill(Container empty, Object source) {
    if (!(source instanceof Map<?, ?> map)) {
      return false;
    }
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      ((Whole) empty).put(entry.getKey(), entry.getValue());
    }
    return true;
  }

  /** Only the whole dict is a container: a view that is assigned somewhere is copied. */
  private static final class Whole extends DictView
      implements SortedDict<Object, Object>, RangeContainer {
    Whole(Range range, Elements<Object> values) {
      super(range, values);
    }

    @Override
    public Range range() {
      return range;
    }
  }
}
