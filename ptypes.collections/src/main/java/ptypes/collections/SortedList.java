package ptypes.collections;

import java.util.SequencedCollection;
import org.jspecify.annotations.Nullable;
import ptypes.api.OrderedBy;

/**
 * A stored sequence that keeps itself sorted, and may hold duplicates.
 *
 * {@snippet :
 * interface Root extends Structure {
 *   SortedList<Double> readings();
 *   @OrderedBy("age") SortedList<Agent> byAge();
 * }
 * }
 *
 * <p>Each element is filed under a <em>key</em>: the element itself, or the value that its {@link
 * OrderedBy} field had when it was added. Elements with equal keys stay in the order of addition.
 *
 * <p>The list keeps its own copy of the key. Changing the field therefore harms nothing: the
 * element stays where it is, under its old key, until it is removed or the list is {@linkplain
 * #resort() resorted}. To move one element quickly, remove it, change it and add it again.
 *
 * <p>Adding, access by index and the size of a range take logarithmic time. A search for an element
 * goes through those with the same key, and for a structure that is not among them, through all.
 *
 * <p>It holds no nulls and no elements with a null key. Iterators fail fast. Two lists are equal if
 * they are the same stored object. The list and its views belong to one transaction and its thread.
 *
 * @param <E> the elements
 */
public interface SortedList<E> extends SequencedCollection<E> {
  /**
   * Files an element after all those whose keys are not greater.
   *
   * @return true
   * @throws NullPointerException if the element or its key is null
   * @throws IllegalArgumentException if this is a range and the key lies outside it
   */
  @Override
  boolean add(E element);

  /**
   * Returns the element that has {@code index} others before it.
   *
   * @throws IndexOutOfBoundsException if there is none
   */
  E get(int index);

  /** Returns how many elements come before the first that equals this one, or -1 if none does. */
  int indexOf(@Nullable Object element);

  /**
   * Returns a live view of the elements with keys from {@code from} up to but excluding {@code to}.
   * A null bound leaves that end open.
   *
   * @throws ClassCastException if a bound is not of the keys' type
   * @throws IllegalArgumentException if {@code from} comes after {@code to}, or this is a range and
   *     a bound lies outside it
   */
  default SortedList<E> range(@Nullable Object from, @Nullable Object to) {
    return range(from, true, to, false);
  }

  /** Does what {@link #range(Object, Object)} does, and lets each bound be included or not. */
  SortedList<E> range(
      @Nullable Object from, boolean fromInclusive, @Nullable Object to, boolean toInclusive);

  /** Returns a live view of the elements that are filed under {@code key}. */
  SortedList<E> withKey(Object key);

  /** Returns a live view that runs from the greatest key to the least, as do its own ranges. */
  @Override
  SortedList<E> reversed();

  /**
   * Files each element whose ordering field has changed under its present value, as if it were
   * removed and added again. Called on a view, this still works on the whole list.
   *
   * @return how many elements had changed
   * @throws NullPointerException if the field is now null in some element; nothing moves then
   */
  long resort();
}
