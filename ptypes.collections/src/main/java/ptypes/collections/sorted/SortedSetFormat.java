package ptypes.collections.sorted;

import java.util.Collection;
import org.jspecify.annotations.Nullable;
import ptypes.api.spi.Codec;
import ptypes.api.spi.Container;
import ptypes.api.spi.Memory;
import ptypes.collections.PSortedSet;

/** A sorted set is a tree whose entries are keys alone. */
final class SortedSetFormat extends TreeFormat {
  SortedSetFormat(Codec<Object> elements) {
    super(elements, null, true);
  }

  @Override
  public Container open(Memory memory, long state) {
    return new Whole(whole(memory, state));
  }

  @Override
  public boolean fill(Container empty, Object source) {
    if (!(source instanceof Collection<?> elements)) {
      return false;
    }
    for (Object element : elements) {
      ((Whole) empty).add(element);
    }
    return true;
  }

  private static final class Whole extends KeyView implements PSortedSet<Object>, RangeContainer {
    Whole(Range range) {
      super(range, true);
    }

    @Override
    public Range range() {
      return range;
    }

    @Override
    public Object get(int index) {
      return read(entryOfRank(index));
    }

    @Override
    public int indexOf(@Nullable Object element) {
      return rankOf(element);
    }
  }
}
