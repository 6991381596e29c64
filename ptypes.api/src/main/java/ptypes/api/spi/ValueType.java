package ptypes.api.spi;

import java.util.Comparator;
import java.util.Optional;

/**
 * An immutable type that is stored as bytes. It can be a field, an element or a key; as a key, two
 * values are the same when their bytes are.
 *
 * @param <T> the class of its values
 */
public interface ValueType<T> {
  /** Returns the name that files know it by, which must never change. */
  String name();

  /** Returns the class that a field is declared with. */
  Class<T> javaType();

  /** Returns the bytes to store. Equal values must give equal bytes. */
  byte[] encode(T value);

  /**
   * Returns the value that {@link #encode} turned into these bytes.
   *
   * @throws RuntimeException if no value gives them; the store reports that as damage
   */
  T decode(byte[] bytes);

  /** Returns the order for sorted containers, which must never change. There is none by default. */
  default Optional<Comparator<T>> order() {
    return Optional.empty();
  }
}
