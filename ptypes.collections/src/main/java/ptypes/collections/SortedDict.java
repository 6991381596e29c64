package ptypes.collections;

import java.util.Map;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;

/**
 * A stored map that keeps its keys in order. A field declared as {@code NavigableMap} or {@code
 * SortedMap} is one too.
 *
 * <p>Keys are values that have an order: numbers, strings, byte arrays, enums, records and the
 * like, but not structures or collections. The order belongs to the key's type, so no comparator is
 * ever given. Lookups, changes and the {@code size()} of any range take logarithmic time.
 *
 * <p>It holds no nulls. Asking whether it holds null, or a key of another type, just misses; as a
 * bound, or as the place to navigate from, either is an error. Iterators fail fast. The dict and
 * its views belong to one transaction and its thread.
 *
 * @param <K> the keys
 * @param <V> the values
 */
public interface SortedDict<K, V> extends NavigableMap<K, V> {
  /** Does what {@link Dict#getOrCreate} does: stores a starting value if the key has none. */
  V getOrCreate(K key);

  /** Does what {@link Dict#add} does: adds to an integer value, which starts at zero. */
  long add(K key, long amount);

  /** Does what {@link Dict#addDouble} does: adds to a floating-point value. */
  double addDouble(K key, double amount);

  /**
   * Returns the entry that has {@code index} others before it, unmodifiable, in logarithmic time.
   *
   * @throws IndexOutOfBoundsException if there is none
   */
  Map.Entry<K, V> entryAt(int index);

  /** Returns how many keys come before this one, or -1 if it is not here, in logarithmic time. */
  int indexOfKey(@Nullable Object key);
}
