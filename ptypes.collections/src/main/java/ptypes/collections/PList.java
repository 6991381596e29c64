package ptypes.collections;

import java.util.Collection;
import java.util.List;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/**
 * A stored list, which is also what a field declared as {@link List} holds. It follows the
 * {@linkplain ptypes.collections rules of this package} on nulls, threads and transactions.
 *
 * <p>Access by index takes constant time, and so do adding and removing at either end, which makes
 * it a stack and a queue too. A change elsewhere moves the elements on its shorter side.
 *
 * @param <E> the elements: any stored type
 */
public interface PList<E> extends List<E>, RandomAccess {
  /**
   * Removes the last element and returns it.
   *
   * @throws java.util.NoSuchElementException if the list is empty
   */
  E pop();

  /**
   * Removes an element and returns it. A negative index counts from the end: -1 is the last.
   *
   * @throws IndexOutOfBoundsException if there is no such element
   */
  E pop(int index);

  /** Returns how many elements equal {@code value}. */
  int count(@Nullable Object value);

  /** Returns the selected elements in a new, modifiable list on the Java heap. */
  List<E> slice(Slice slice);

  /**
   * Replaces the selected elements. With a step of 1 there may be any number of replacements, so
   * the list may grow or shrink. They may come from this list.
   *
   * @throws IllegalArgumentException if the step is not 1 and the numbers of elements differ
   */
  void setSlice(Slice slice, Collection<? extends E> replacements);

  /** Removes the selected elements. */
  void deleteSlice(Slice slice);

  /**
   * Hints that the list is about to hold {@code expectedSize} elements, which saves some of the
   * work of growing. It is never needed. Open iterators may end.
   *
   * @throws IllegalArgumentException if the size is negative
   */
  void ensureCapacity(int expectedSize);
}
