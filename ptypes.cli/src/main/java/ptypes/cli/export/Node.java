package ptypes.cli.export;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import ptypes.api.Field;
import ptypes.api.Type;

/** A stored value, in one of the shapes that JSON has. It lasts as long as its transaction. */
public sealed interface Node {
  /** The {@link #id} of whatever is held by value. */
  long NO_ID = 0;

  /** Returns what tells a structure or a container from all others. */
  default long id() {
    return NO_ID;
  }

  /** A value without parts, or null. */
  record Scalar(@Nullable Object value) implements Node {}

  /**
   * A structure, a record, or something that is shown like one.
   *
   * @param subtype the name of its type, if that is not the one declared
   */
  record Fields(
      long id,
      @Nullable String subtype,
      List<Field> fields,
      Function<String, @Nullable Object> reader)
      implements Node {
    List<String> names() {
      return fields.stream().map(Field::name).toList();
    }
  }

  /** A dict whose keys can be spelled as text. */
  record Entries(long id, Map<?, ?> map, Type keyType, Type valueType) implements Node {}

  /** Any other collection. */
  record Elements(long id, Iterable<?> elements, Type elementType) implements Node {}
}
