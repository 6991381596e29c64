package ptypes.examples.bloom;

import org.jspecify.annotations.Nullable;

/**
 * Remembers which elements it has seen, in two to four bytes each, without keeping them. It grows
 * as it fills. Like any stored object, it belongs to one transaction and that transaction's thread.
 *
 * @param <E> the elements: any stored type but a collection
 */
public interface BloomFilter<E> {
  /**
   * Remembers an element, which must not be null.
   *
   * @return false if {@link #mightContain} was true of it already
   */
  boolean add(E element);

  /** Returns true for every element that was added, and for fewer than 1% of the others. */
  boolean mightContain(@Nullable Object element);

  /** Returns how often {@link #add} has returned true. */
  long count();
}
