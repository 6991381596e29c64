package ptypes.collections.sorted;

import java.util.Collection;
import org.jspecify.annotations.Nullable;
import ptypes.api.spi.Codec;
import ptypes.api.spi.Container;
import ptypes.api.spi.Memory;
import ptypes.api.spi.OrderField;

/**
 * A sorted list is a tree whose keys may repeat. They are the elements themselves, or else copies
 * of their ordering field, with the elements as values.
 */
final class SortedListFormat extends TreeFormat {
  private final Codec<Object> elements;
  private final @Nullable OrderField field;

  SortedListFormat(Codec<Object> elements) {
    super(elements, null, false);
    this.elements = elements;
    this.field = null;
  }

  SortedListFormat(Codec<Object> elements, OrderField field) {
    super(field.codec(), elements, false);
    this.elements = elements;
    this.field = field;
  }

  @Override
  public Container open(Memory memory, long state) {
    return new Whole(whole(memory, state), elements, field, state);
  }

  @Override
  public Container openUnwritten(Memory memory, long state, long identity) {
    return new Whole(whole(memory, state), elements, field, identity);
  }

  @Override
  public boolean fill(Container empty, Object source) {
    if (!(source instanceof Collection<?> collection)) {
      return false;
    }
    for (Object element : collection) {
      ((Whole) empty).add(element);
    }
    return true;
  }

  private static final class Whole extends ListView implements RangeContainer {
    private final long identity;

    Whole(Range range, Codec<Object> elements, @Nullable OrderField field, long identity) {
      super(range, elements, field);
      this.identity = identity;
    }

    @Override
    public Range range() {
      return range;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      memory.checkReadable();
      return other instanceof Whole that && memory.equals(that.memory) && identity == that.identity;
    }

    @Override
    public int hashCode() {
      memory.checkReadable();
      return Long.hashCode(identity);
    }
  }
}
