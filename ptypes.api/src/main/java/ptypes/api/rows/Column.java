package ptypes.api.rows;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import ptypes.api.spi.Codec;
import ptypes.api.spi.Memory;

/**
 * One field of a {@link RowType}.
 *
 * <p>A <em>key</em> is a value in the form to file and compare: as {@link Codec#verbatim} gives it,
 * except that a primitive, an enum constant, a date or a reference is a {@code Long}. That of an
 * integer is its value. Keys are in the order of their values. Where those have none they are in
 * one that means nothing, but never changes.
 */
public interface Column {
  /** Returns the field's stored name. */
  String name();

  /** Returns the codec of its values. */
  Codec<Object> codec();

  /** Returns the codec of its keys, which can compare them even if it is not ordered. */
  Codec<Object> keys();

  /** Returns whether it can be null. */
  boolean isNullable();

  /**
   * Returns the key of a value.
   *
   * @throws ClassCastException if the field cannot hold it
   */
  Object keyOf(Memory memory, Object value);

  /** Returns the key of the field in a row. */
  @Nullable Object keyIn(Memory memory, long row);

  /** Does what {@link #keyIn} does for a field that cannot be null, and boxes nothing. */
  long wordIn(Memory memory, long row);

  /** Reads the field as a getter does. */
  @Nullable Object valueIn(Memory memory, long row);

  /** Writes the field as a setter does. */
  void set(Memory memory, long row, @Nullable Object value);

  /** Returns the type that the field refers to, if it is a reference. */
  Optional<RowType> target();

  /** Returns the address of what a reference leads to, or zero. */
  long targetIn(Memory memory, long row);
}
