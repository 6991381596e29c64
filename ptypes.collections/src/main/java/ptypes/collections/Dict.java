package ptypes.collections;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A stored hash map, which is also what a field declared as {@link Map} holds. It follows the
 * {@linkplain ptypes.collections rules of this package} on nulls, threads and transactions.
 *
 * <p>Lookups, insertions and removals take constant time, and it grows and shrinks a page at a
 * time. Its order is arbitrary, differs between dicts, and may change when a key is added or
 * removed. An entry holds the key and value as they were read; its {@link Map.Entry#setValue}
 * writes through.
 *
 * @param <K> the keys: any stored type but a collection
 * @param <V> the values: any stored type
 */
public interface Dict<K, V> extends Map<K, V> {
  /**
   * Returns what {@link #get} would for each key, in the keys' order, with null for one that is
   * missing. In a large dict that is much faster than a loop, since the lookups wait for main
   * memory together.
   *
   * {@snippet :
   * List<Agent> agents = root.agents().getAll(List.of("James Bond", "Felix Leiter"));
   * }
   *
   * @return a new list, whose changes leave the dict alone. Structures and collections in it are
   *     the stored ones, and end with the transaction.
   */
  default List<@Nullable V> getAll(Collection<? extends K> keys) {
    List<@Nullable V> values = new ArrayList<>(keys.size());
    for (K key : keys) {
      values.add(get(key));
    }
    return values;
  }

  /**
   * Returns the value of {@code key}, after storing a new one if it has none: an empty collection,
   * a new structure, zero, false, or an empty string or array.
   *
   * {@snippet :
   * root.linesByWord().getOrCreate("whale").add(42L);
   * }
   *
   * @throws UnsupportedOperationException if the key is missing and the values' type has no such
   *     starting value, as an enum has not
   */
  V getOrCreate(K key);

  /**
   * Adds to a {@code Long}, {@code Integer}, {@code Short} or {@code Byte} value, in one lookup and
   * without boxing it. A missing key starts at zero; a key whose value reaches zero stays.
   *
   * @return the new value
   * @throws ArithmeticException if the sum does not fit the values' type
   * @throws UnsupportedOperationException if the values are of another type
   */
  long add(K key, long amount);

  /**
   * Does what {@link #add} does, for a {@code Double} or {@code Float} value.
   *
   * @return the new value, rounded to the values' type
   * @throws UnsupportedOperationException if the values are of another type
   */
  double addDouble(K key, double amount);

  /**
   * Removes an arbitrary entry and returns it, unmodifiable.
   *
   * @throws java.util.NoSuchElementException if the dict is empty
   */
  Map.Entry<K, V> popItem();

  /**
   * Hints that the dict is about to hold {@code expectedSize} entries, which saves some of the work
   * of growing. It is never needed. Open iterators may end.
   *
   * @throws IllegalArgumentException if the size is negative
   */
  void ensureCapacity(int expectedSize);
}
