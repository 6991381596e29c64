package ptypes.collections.list;

import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.RandomAccess;
import java.util.Spliterator;
import org.jspecify.annotations.Nullable;
import ptypes.api.spi.Memory;
import ptypes.collections.element.Elements;
import ptypes.collections.element.Equality;
import ptypes.collections.element.StoredCollection;

/**
 * A stored list or a view of one, in either direction. It does not extend {@code AbstractList},
 * which counts changes in the handle and would miss those made through another.
 */
abstract class Sequence<E> extends StoredCollection<E> implements List<E>, RandomAccess {
  final Elements<E> elements;

  Sequence(Memory memory, Elements<E> elements) {
    super(memory);
    this.elements = elements;
  }

  @Override
  public boolean add(E element) {
    add(size(), element);
    return true;
  }

  @Override
  public final boolean addAll(Collection<? extends E> added) {
    return addAll(size(), added);
  }

  @Override
  public final E removeFirst() {
    memory.checkWritable();
    return List.super.removeFirst();
  }

  @Override
  public final E removeLast() {
    memory.checkWritable();
    return List.super.removeLast();
  }

  @Override
  public final boolean contains(@Nullable Object element) {
    return indexOf(element) >= 0;
  }

  @Override
  public final boolean containsAll(Collection<?> other) {
    return containsAllInOnePass(other);
  }

  @Override
  public final Iterator<E> iterator() {
    return listIterator(0);
  }

  @Override
  public final ListIterator<E> listIterator() {
    return listIterator(0);
  }

  @Override
  protected final Equality equality() {
    return Equality.of(elements.codec());
  }

  @Override
  protected final int characteristics() {
    return Spliterator.ORDERED;
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    int size = size();
    if (!(other instanceof List<?> list) || list.size() != size) {
      return false;
    }
    Iterator<E> own = iterator();
    for (Object element : list) {
      if (!elements.codec().isEqual(own.next(), element)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public final int hashCode() {
    int hash = 1;
    for (E element : this) {
      hash = 31 * hash + elements.codec().hashCodeOf(element);
    }
    return hash;
  }

  /** Returns a place between two elements, or at either end. */
  final int checkPosition(int index) {
    int size = size();
    if (index < 0 || index > size) {
      throw new IndexOutOfBoundsException("Position " + index + " is not from 0 to " + size);
    }
    return index;
  }
}
