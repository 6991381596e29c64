package ptypes.collections.element;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import ptypes.api.spi.Codec;
import ptypes.api.spi.Memory;

/**
 * How a collection tells its elements apart once they are on the Java heap. It is the rule by which
 * it finds them in the store, which their own {@code equals} need not follow.
 */
public sealed interface Equality {
  /** Returns the rule for values. */
  static <T> Equality of(Codec<T> codec) {
    return new OfValues<>(codec, false);
  }

  /** Returns the rule for the keys of a tree, which finds them by their order. */
  static <T> Equality ofSortedKeys(Codec<T> codec) {
    return new OfValues<>(codec, true);
  }

  /** Returns the rule for the entries of a dict. */
  static Equality ofEntries(Equality keys, Equality values) {
    return new OfEntries(keys, values);
  }

  /** Returns whether an element equals any other object. */
  boolean isEqual(Object element, @Nullable Object other);

  int hashCodeOf(Object element);

  /** Returns whether a collection that goes by {@code equals} follows this rule. */
  boolean agreesWithEquals();

  /**
   * Returns a quick test of whether {@code source} holds a value, good for those in {@code probes}.
   * It has read both, and keeps no more values than the smaller has.
   */
  Predicate<@Nullable Object> index(Memory memory, Collection<?> source, Collection<?> probes);

  /** The rule of a codec. */
  @SuppressWarnings("unchecked") // An element is a value of the codec.
  record OfValues<T>(Codec<T> codec, boolean byOrder) implements Equality {
    @Override
    public boolean isEqual(Object element, @Nullable Object other) {
      return codec.isEqual((T) element, other);
    }

    @Override
    public int hashCodeOf(Object element) {
      return codec.hashCodeOf((T) element);
    }

    @Override
    public boolean agreesWithEquals() {
      // Of decimals, only the order departs from equals: it takes 1.0 for 1.00.
      return codec.agreesWithEquals() || (!byOrder && codec.javaType() == BigDecimal.class);
    }

    @Override
    public Predicate<@Nullable Object> index(
        Memory memory, Collection<?> source, Collection<?> probes) {
      Index<T> found = new Index<>(memory, codec, byOrder);
      if (source.size() <= probes.size()) {
        source.forEach(found::add);
        return found::contains;
      }
      Index<T> wanted = new Index<>(memory, codec, byOrder);
      probes.forEach(wanted::add);
      for (var values = source.iterator(); found.size() < wanted.size() && values.hasNext(); ) {
        Object value = values.next();
        if (wanted.contains(value)) {
          found.add(value);
        }
      }
      return found::contains;
    }
  }

  /** The rule of {@link Map.Entry}, on those of its key and value. */
  record OfEntries(Equality keys, Equality values) implements Equality {
    @Override
    public boolean isEqual(Object element, @Nullable Object other) {
      Map.Entry<?, ?> entry = (Map.Entry<?, ?>) element;
      return other instanceof Map.Entry<?, ?> that
          && keys.isEqual(entry.getKey(), that.getKey())
          && values.isEqual(entry.getValue(), that.getValue());
    }

    @Override
    public int hashCodeOf(Object element) {
      Map.Entry<?, ?> entry = (Map.Entry<?, ?>) element;
      return keys.hashCodeOf(entry.getKey()) ^ values.hashCodeOf(entry.getValue());
    }

    @Override
    public boolean agreesWithEquals() {
      return keys.agreesWithEquals() && values.agreesWithEquals();
    }

    /** The probes must be a dict's entry set, in which keys alone tell the entries apart. */
    @Override
    public Predicate<@Nullable Object> index(
        Memory memory, Collection<?> source, Collection<?> probes) {
      List<?> shared =
          source.stream()
              .filter(probes::contains)
              .map(entry -> ((Map.Entry<?, ?>) entry).getKey())
              .toList();
      Predicate<@Nullable Object> isShared = keys.index(memory, shared, shared);
      return probe -> probe instanceof Map.Entry<?, ?> entry && isShared.test(entry.getKey());
    }
  }
}
