package ptypes.collections.sorted;

import java.util.Collection;
import java.util.NoSuchElementException;
import java.util.SequencedCollection;
import java.util.Spliterator;
import org.jspecify.annotations.Nullable;
import ptypes.collections.element.StoredCollection;
import ptypes.collections.tree.Cursor;

/**
 * A range as a collection.
 *
 * @param <T> what it makes of each entry
 */
abstract class RangeCollection<T> extends StoredCollection<T> implements SequencedCollection<T> {
  final Range range;

  RangeCollection(Range range) {
    super(range.memory);
    this.range = range;
  }

  /** Returns the element at an entry of the tree. */
  abstract T read(long entry);

  @Override
  public RangeIterator<T> iterator() {
    return new RangeIterator<>(range) {
      @Override
      T read(long entry) {
        return RangeCollection.this.read(entry);
      }
    };
  }

  @Override
  protected int characteristics() {
    return Spliterator.ORDERED;
  }

  @Override
  public final int size() {
    return range.size();
  }

  @Override
  public boolean add(T element) {
    memory.checkWritable();
    throw new UnsupportedOperationException("A view of a dict cannot add: put in the dict");
  }

  @Override
  public boolean addAll(Collection<? extends T> elements) {
    memory.checkWritable();
    return super.addAll(elements);
  }

  @Override
  public final T getFirst() {
    return present(peek(range.end(true)));
  }

  @Override
  public final T getLast() {
    return present(peek(range.end(false)));
  }

  @Override
  public final T removeFirst() {
    return present(poll(true));
  }

  @Override
  public final T removeLast() {
    return present(poll(false));
  }

  @Override
  public final void addFirst(T element) {
    throw range.cannotPlace();
  }

  @Override
  public final void addLast(T element) {
    throw range.cannotPlace();
  }

  @Override
  public final void clear() {
    range.clear();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    memory.checkReadable();
    return other == this;
  }

  @Override
  public int hashCode() {
    memory.checkReadable();
    return System.identityHashCode(this);
  }

  /** Returns the element after a place that a search may not have found. */
  final @Nullable T peek(@Nullable Cursor<Object> place) {
    return place == null ? null : read(place.peek());
  }

  /** Removes and returns the first element or the last, if there is one. */
  final @Nullable T poll(boolean first) {
    memory.checkWritable();
    Cursor<Object> place = range.end(first);
    T element = peek(place);
    removeAfter(place);
    return element;
  }

  /** Removes the element after a place that a search may not have found. */
  static boolean removeAfter(@Nullable Cursor<Object> place) {
    if (place != null) {
      place.remove();
    }
    return place != null;
  }

  private static <T> T present(@Nullable T element) {
    if (element == null) {
      throw new NoSuchElementException("The collection is empty");
    }
    return element;
  }
}
