package ptypes.api.codec;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import ptypes.api.Type;

/** A list that a record holds by value. Its number is its size. */
final class ListCodec extends NestedCodec {
  private ListCodec(Type type, Function<Type, SlotCodec> codecs) {
    super(type, List.class, type.parameters(), codecs);
  }

  static SlotCodec of(Type type, Function<Type, SlotCodec> codecs) {
    return new ListCodec(type, codecs);
  }

  @Override
  @Nullable Items takeApart(@Nullable Object value) {
    if (!(value instanceof List<?> list)) {
      return null;
    }
    Object[] elements = list.toArray(new Object[0]);
    return new Items(elements.length, elements);
  }

  @Override
  Object join(Items items) {
    return List.of(items.all);
  }

  @Override
  public boolean keepsOrder() {
    return true;
  }

  @Override
  public boolean keepsEquals() {
    return true;
  }
}
