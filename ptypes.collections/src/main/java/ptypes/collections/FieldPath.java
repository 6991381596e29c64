package ptypes.collections;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import ptypes.api.DynamicStructure;

/**
 * A field by its stored name, wherever a {@link Query} takes a getter.
 *
 * {@snippet :
 * orders.where(field("customer", "city")).is("Oslo").sum(field("cents"));
 * }
 *
 * @param names the field, after the references that lead to it
 * @param <V> the class that its values are taken for
 */
public record FieldPath<V extends @Nullable Object>(List<String> names)
    implements Function<Object, @Nullable V> {
  /**
   * Copies the list.
   *
   * @throws IllegalArgumentException if it is empty
   */
  public FieldPath {
    names = List.copyOf(names);
    if (names.isEmpty()) {
      throw new IllegalArgumentException("A field needs a name");
    }
  }

  /** Returns the field of the last name, in the object that the names before it lead to. */
  public static <V extends @Nullable Object> FieldPath<V> field(String... names) {
    return new FieldPath<>(List.of(names));
  }

  /** Does what {@link #field} does, for Kotlin, which cannot infer a class that nothing names. */
  public static FieldPath<Object> anyField(String... names) {
    return field(names);
  }

  /**
   * Reads the field, or gives null if a reference on the way is null.
   *
   * @throws ClassCastException unless the row is a {@link DynamicStructure}
   */
  @Override
  @SuppressWarnings("unchecked") // As the caller has said.
  public @Nullable V apply(Object row) {
    Object value = row;
    for (String name : names) {
      value = value == null ? null : ((DynamicStructure) value).get(name);
    }
    return (V) value;
  }

  /** Returns the names with dots between them. */
  @Override
  public String toString() {
    return String.join(".", names);
  }
}
