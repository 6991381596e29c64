package ptypes.collections;

import java.util.NavigableSet;
import org.jspecify.annotations.Nullable;

/**
 * A stored set that keeps its elements in order. A field declared as {@code NavigableSet} or {@code
 * SortedSet} is one too.
 *
 * <p>Its elements are what the keys of a {@link SortedDict} are, at the same costs and with the
 * same rules for nulls, iterators and threads.
 *
 * @param <E> the elements
 */
public interface PSortedSet<E> extends NavigableSet<E> {
  /**
   * Returns the element that has {@code index} others before it, in logarithmic time.
   *
   * @throws IndexOutOfBoundsException if there is none
   */
  E get(int index);

  /** Returns how many elements come before this one, or -1 if it is not here. */
  int indexOf(@Nullable Object element);
}
