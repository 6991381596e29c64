package ptypes.collections.element;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A key and a value as they were read from a dict, and equal by its rule. */
public abstract class StoredEntry<K, V> implements Map.Entry<K, V> {
  protected abstract Equality equality();

  /** Returns an entry that cannot be changed. */
  public static <K, V> Map.Entry<K, V> copyOf(Equality equality, K key, V value) {
    return new StoredEntry<>() {
      @Override
      protected Equality equality() {
        return equality;
      }

      @Override
      public K getKey() {
        return key;
      }

      @Override
      public V getValue() {
        return value;
      }

      @Override
      public V setValue(V replacement) {
        throw new UnsupportedOperationException("This entry is a copy; put the value in the dict");
      }
    };
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return equality().isEqual(this, other);
  }

  @Override
  public final int hashCode() {
    return equality().hashCodeOf(this);
  }

  @Override
  public final String toString() {
    return Elements.textOf(getKey()) + "=" + Elements.textOf(getValue());
  }
}
