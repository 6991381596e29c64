package ptypes.api.codec;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import ptypes.api.Definition;
import ptypes.api.Field;
import ptypes.api.SchemaException;
import ptypes.api.Type;
import ptypes.api.spi.Memory;

/**
 * A value of one of several records or enums. Its number is the position of that case in the file's
 * list, which no change to the code affects, and by which such values sort first.
 */
public final class SealedCodec extends NestedCodec {
  private final List<String> names;

  /** Whether a value is a map with one entry, from the name of its case. */
  private final boolean dynamic;

  private SealedCodec(
      Definition.OfRecord sealed, @Nullable Class<?> javaType, Function<Type, SlotCodec> codecs) {
    super(
        Type.of(sealed.name()),
        javaType == null ? Map.class : javaType,
        sealed.components().stream().map(Field::type).toList(),
        codecs);
    this.names = sealed.components().stream().map(Field::name).toList();
    this.dynamic = javaType == null;
  }

  /** Takes the program's interface, or null to show each value as a map. */
  public static SlotCodec of(
      Definition.OfRecord sealed, @Nullable Class<?> javaType, Function<Type, SlotCodec> codecs) {
    return new SealedCodec(sealed, javaType, codecs);
  }

  @Override
  List<SlotCodec> row(int number) {
    return number < 0 || number >= names.size() ? List.of() : List.of(parts().get(number));
  }

  @Override
  int rows(int number) {
    return 1;
  }

  @Override
  @Nullable Items takeApart(@Nullable Object value) {
    if (value == null || !javaType().isInstance(value)) {
      return null;
    } else if (dynamic) {
      return onlyEntry((Map<?, ?>) value);
    }
    for (int number = 0; number < names.size(); number++) {
      if (isPermitted(number) && parts().get(number).javaType().isInstance(value)) {
        return new Items(number, value);
      }
    }
    return null;
  }

  /** As in a record's map, a null is the same as no entry. */
  private @Nullable Items onlyEntry(Map<?, ?> map) {
    Items found = null;
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      int number = entry.getKey() instanceof String name ? names.indexOf(name) : -1;
      if (number < 0 || (found != null && entry.getValue() != null)) {
        return null;
      } else if (entry.getValue() != null) {
        found = new Items(number, entry.getValue());
      }
    }
    return found;
  }

  private boolean isPermitted(int number) {
    return javaType().isAssignableFrom(parts().get(number).javaType());
  }

  @Override
  Object join(Items items) {
    String name = names.get(items.number);
    if (dynamic) {
      return Collections.singletonMap(name, items.all[0]);
    } else if (!isPermitted(items.number)) {
      throw new SchemaException(
          "The store holds a %s as a %s, which %s does not permit. Add it there, or declare its new name"
              .formatted(name, type(), javaType().getName()));
    }
    return items.all[0];
  }

  @Override
  public Object prepare(Memory memory, @Nullable Object value) {
    if (dynamic && value != null && takeApart(value) == null) {
      Object found =
          value instanceof Map<?, ?> map
              ? "a map of " + map.keySet()
              : value.getClass().getTypeName();
      throw wrongType(found + ". Pass a Map with exactly one of the keys " + names);
    }
    return super.prepare(memory, value);
  }

  @Override
  public boolean keepsOrder() {
    return true;
  }

  @Override
  public boolean keepsEquals() {
    return !dynamic;
  }

  @Override
  protected int compare(Object left, Object right) {
    Items one = itemsOf(left);
    Items other = itemsOf(right);
    return one.number == other.number
        ? super.compare(one, other)
        : Integer.compare(one.number, other.number);
  }
}
