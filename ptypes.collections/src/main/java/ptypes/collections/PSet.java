package ptypes.collections;

import java.util.Set;

/**
 * A stored hash set, which is also what a field declared as {@link Set} holds. It follows the
 * {@linkplain ptypes.collections rules of this package} on nulls, threads and transactions, and has
 * the costs and the arbitrary order of a {@link Dict}.
 *
 * @param <E> the elements: any stored type but a collection
 */
public interface PSet<E> extends Set<E> {
  /**
   * Removes an arbitrary element and returns it.
   *
   * @throws java.util.NoSuchElementException if the set is empty
   */
  E pop();

  /**
   * Hints that the set is about to hold {@code expectedSize} elements, which saves some of the work
   * of growing. It is never needed. Open iterators may end.
   *
   * @throws IllegalArgumentException if the size is negative
   */
  void ensureCapacity(int expectedSize);
}
