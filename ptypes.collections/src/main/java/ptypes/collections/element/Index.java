package ptypes.collections.element;

import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import ptypes.api.spi.Codec;
import ptypes.api.spi.Memory;

/** A set on the Java heap that tells values apart as the store does, and ignores all others. */
final class Index<T> {
  private final Memory memory;
  private final Codec<T> codec;
  private final boolean byEquals;
  private final boolean byOrder;
  private final Set<Object> keys;

  @SuppressWarnings("unchecked") // Only accepted values reach the comparator.
  Index(Memory memory, Codec<T> codec, boolean byOrder) {
    this.memory = memory;
    this.codec = codec;
    this.byEquals = codec.agreesWithEquals();
    this.byOrder = byOrder && !byEquals;
    this.keys = this.byOrder ? (Set<Object>) new TreeSet<T>(codec.comparator()) : new HashSet<>();
  }

  void add(@Nullable Object value) {
    Object key = keyOf(value);
    if (key != null) {
      keys.add(key);
    }
  }

  boolean contains(@Nullable Object value) {
    Object key = keyOf(value);
    return key != null && keys.contains(key);
  }

  int size() {
    return keys.size();
  }

  @SuppressWarnings("unchecked") // The codec has accepted the value.
  private @Nullable Object keyOf(@Nullable Object value) {
    if (value == null || byEquals) {
      return value;
    }
    if (!codec.accepts(memory, value)) {
      return null;
    }
    return byOrder ? value : new Key<>(codec, (T) value);
  }

  private record Key<T>(Codec<T> codec, T value) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key<?> that && codec.isEqual(value, that.value);
    }

    /** A plain collection of arrays has no hash code to go by, so those are searched in turn. */
    @Override
    public int hashCode() {
      return codec.isHashable() ? Long.hashCode(codec.hash(value, 0)) : 0;
    }
  }
}
