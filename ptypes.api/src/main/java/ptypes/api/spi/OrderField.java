package ptypes.api.spi;

import org.jspecify.annotations.Nullable;

/**
 * The field of its elements by which a container is ordered. The store keeps that field from
 * changing type, so a container may store copies of its values.
 */
public interface OrderField {
  /** Returns the field's stored name, for messages. */
  String name();

  /** Returns the codec for the field's values. */
  Codec<Object> codec();

  /** Returns the field's present value in {@code element}, a structure or a record. */
  @Nullable Object valueIn(Object element);

  /** Returns the field's value as {@link Codec#verbatim} does, which is the form to copy. */
  @Nullable Object verbatimIn(Object element);
}
