package ptypes.collections.list;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.ListIterator;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A range from its end to its start. The view that {@link List#reversed} makes would compare by
 * {@code equals}, and let its streams leave the transaction's thread.
 */
final class ReversedList<E> extends Sequence<E> {
  private final ListRange<E> base;

  ReversedList(ListRange<E> base) {
    super(base.memory(), base.elements);
    this.base = base;
  }

  private int indexInBase(int index) {
    int size = size();
    return size - 1 - Objects.checkIndex(index, size);
  }

  private int positionInBase(int position) {
    return size() - checkPosition(position);
  }

  private int indexHere(int found) {
    return found < 0 ? -1 : size() - 1 - found;
  }

  @Override
  public int size() {
    return base.size();
  }

  @Override
  public E get(int index) {
    return base.get(indexInBase(index));
  }

  @Override
  public E set(int index, E element) {
    memory.checkWritable();
    return base.set(indexInBase(index), element);
  }

  @Override
  public void add(int index, E element) {
    memory.checkWritable();
    base.add(positionInBase(index), element);
  }

  @Override
  public boolean addAll(int index, Collection<? extends E> added) {
    memory.checkWritable();
    E[] prepared = elements.prepareAll(memory, added);
    Collections.reverse(Arrays.asList(prepared));
    base.splice(positionInBase(index), 0, prepared);
    return prepared.length > 0;
  }

  @Override
  public E remove(int index) {
    memory.checkWritable();
    return base.remove(indexInBase(index));
  }

  @Override
  public boolean remove(@Nullable Object element) {
    memory.checkWritable();
    return base.removeFound(base.lastIndexOf(element));
  }

  @Override
  public void clear() {
    base.clear();
  }

  @Override
  public boolean removeIf(Predicate<? super E> filter) {
    return base.removeIf(filter);
  }

  @Override
  public void replaceAll(UnaryOperator<E> operator) {
    base.replaceAll(operator);
  }

  @Override
  public void sort(@Nullable Comparator<? super E> order) {
    base.sort(Collections.reverseOrder(order));
  }

  @Override
  public int indexOf(@Nullable Object element) {
    return indexHere(base.lastIndexOf(element));
  }

  @Override
  public int lastIndexOf(@Nullable Object element) {
    return indexHere(base.indexOf(element));
  }

  @Override
  public ListIterator<E> listIterator(int index) {
    return new Backwards(base.listIterator(positionInBase(index)));
  }

  @Override
  public List<E> subList(int from, int to) {
    int size = size();
    Objects.checkFromToIndex(from, to, size);
    return base.subList(size - to, size - from).reversed();
  }

  @Override
  public List<E> reversed() {
    memory.checkReadable();
    return base;
  }

  private final class Backwards implements ListIterator<E> {
    private ListIterator<E> cursor;

    Backwards(ListIterator<E> cursor) {
      this.cursor = cursor;
    }

    @Override
    public boolean hasNext() {
      return cursor.hasPrevious();
    }

    @Override
    public E next() {
      return cursor.previous();
    }

    @Override
    public boolean hasPrevious() {
      return cursor.hasNext();
    }

    @Override
    public E previous() {
      return cursor.next();
    }

    @Override
    public int nextIndex() {
      return size() - cursor.nextIndex();
    }

    @Override
    public int previousIndex() {
      return nextIndex() - 1;
    }

    @Override
    public void set(E element) {
      cursor.set(element);
    }

    @Override
    public void remove() {
      cursor.remove();
    }

    @Override
    public void add(E element) {
      cursor.add(element);
      cursor = base.listIterator(cursor.previousIndex());
    }
  }
}
