package ptypes.collections.list;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import ptypes.api.spi.Memory;
import ptypes.collections.element.Elements;
import ptypes.collections.element.StoredCollection;

/**
 * All of a stored list or a part of it. It does not extend {@code AbstractList}, which counts
 * changes in the handle and would miss those made through another.
 */
abstract class ListRange<E> extends StoredCollection<E> implements List<E>, RandomAccess {
  final SlotRing ring;
  final Elements<E> elements;

  /** The index in the ring of this range's first element. */
  final int offset;

  ListRange(Memory memory, SlotRing ring, Elements<E> elements, int offset) {
    super(memory);
    this.ring = ring;
    this.elements = elements;
    this.offset = offset;
  }

  /** Learns that slots were added or removed through this range. */
  abstract void resized(int change);

  @Override
  public final E get(int index) {
    return elements.read(memory, slot(Objects.checkIndex(index, size())));
  }

  @Override
  public final E set(int index, E element) {
    memory.checkWritable();
    long slot = slot(Objects.checkIndex(index, size()));
    E prepared = elements.prepare(memory, element);
    E old = elements.read(memory, slot);
    elements.replace(memory, slot, prepared);
    return old;
  }

  @Override
  public boolean add(E element) {
    add(size(), element);
    return true;
  }

  @Override
  public final void add(int index, E element) {
    memory.checkWritable();
    checkPosition(index);
    E prepared = elements.prepare(memory, element);
    open(index, 1);
    elements.write(memory, slot(index), prepared);
  }

  @Override
  public final boolean addAll(Collection<? extends E> added) {
    return addAll(size(), added);
  }

  @Override
  public final boolean addAll(int index, Collection<? extends E> added) {
    memory.checkWritable();
    E[] prepared = elements.prepareAll(memory, added);
    splice(checkPosition(index), 0, prepared);
    return prepared.length > 0;
  }

  @Override
  public final E remove(int index) {
    memory.checkWritable();
    E old = get(index);
    removeRange(index, 1);
    return old;
  }

  @Override
  public final boolean remove(@Nullable Object element) {
    memory.checkWritable();
    int index = indexOf(element);
    if (index >= 0) {
      removeRange(index, 1);
    }
    return index >= 0;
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
  public final void clear() {
    memory.checkWritable();
    removeRange(0, size());
  }

  @Override
  public final boolean removeIf(Predicate<? super E> filter) {
    memory.checkWritable();
    Objects.requireNonNull(filter, "filter");
    int changes = ring.changes();
    BitSet doomed = new BitSet();
    for (int i = 0, size = size(); i < size; i++) {
      doomed.set(i, filter.test(get(i)));
      checkUnchanged(changes);
    }
    if (!doomed.isEmpty()) {
      removeWhere(doomed.nextSetBit(0), doomed.length(), doomed::get);
    }
    return !doomed.isEmpty();
  }

  @Override
  public final void replaceAll(UnaryOperator<E> operator) {
    memory.checkWritable();
    Objects.requireNonNull(operator, "operator");
    int changes = ring.changes();
    for (int i = 0, size = size(); i < size; i++) {
      E prepared = elements.prepare(memory, operator.apply(get(i)));
      checkUnchanged(changes);
      elements.replace(memory, slot(i), prepared);
    }
  }

  @Override
  public final void sort(@Nullable Comparator<? super E> order) {
    memory.checkWritable();
    int changes = ring.changes();
    E[] sorted = elements.prepareAll(memory, this);
    if (sorted.length > 0 && verbatim(0).getClass() != sorted[0].getClass()) {
      sortVerbatim(sorted, order == null ? ListRange::compareNaturally : order);
    } else {
      Arrays.sort(sorted, order);
    }
    checkUnchanged(changes);
    splice(0, sorted.length, sorted);
  }

  private E verbatim(int index) {
    return elements.codec().verbatim(memory, slot(index));
  }

  /** Sorts the elements as the program sees them, and leaves them as they are stored. */
  private void sortVerbatim(E[] seen, Comparator<? super E> order) {
    List<Map.Entry<E, E>> pairs = new ArrayList<>(seen.length);
    for (int i = 0; i < seen.length; i++) {
      pairs.add(Map.entry(seen[i], verbatim(i)));
    }
    pairs.sort(Map.Entry.comparingByKey(order));
    Arrays.setAll(seen, i -> pairs.get(i).getValue());
  }

  @SuppressWarnings("unchecked") // As in any list, elements without an order are an error.
  private static int compareNaturally(Object left, Object right) {
    return ((Comparable<Object>) left).compareTo(right);
  }

  @Override
  public final void forEach(Consumer<? super E> action) {
    int changes = ring.changes();
    super.forEach(action);
    checkUnchanged(changes);
  }

  @Override
  public final boolean contains(@Nullable Object element) {
    return indexOf(element) >= 0;
  }

  @Override
  public final int indexOf(@Nullable Object element) {
    for (int i = 0, size = size(); i < size; i++) {
      if (elements.matches(memory, slot(i), element)) {
        return i;
      }
    }
    return -1;
  }

  @Override
  public final int lastIndexOf(@Nullable Object element) {
    int index = size() - 1;
    while (index >= 0 && !elements.matches(memory, slot(index), element)) {
      index--;
    }
    return index;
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
  public final ListIterator<E> listIterator(int index) {
    return new RangeIterator<>(this, checkPosition(index));
  }

  @Override
  public final List<E> subList(int from, int to) {
    Objects.checkFromToIndex(from, to, size());
    return new SubList<>(this, from, to - from);
  }

  @Override
  public final List<E> reversed() {
    memory.checkReadable();
    return List.super.reversed();
  }

  @Override
  protected final Predicate<Object> memberOf(Collection<?> other) {
    return elements.memberOf(other);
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
      if (!Objects.deepEquals(own.next(), element)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public final int hashCode() {
    int hash = 1;
    for (E element : this) {
      hash = 31 * hash + Elements.hashCodeOf(element);
    }
    return hash;
  }

  final long slot(int index) {
    return ring.slot(offset + index);
  }

  final void checkUnchanged(int expectedChanges) {
    if (ring.changes() != expectedChanges) {
      throw new ConcurrentModificationException();
    }
  }

  /** Replaces {@code count} elements from {@code index} on with any number of prepared ones. */
  final void splice(int index, int count, E[] prepared) {
    int kept = Math.min(count, prepared.length);
    open(index + kept, prepared.length - kept);
    removeRange(index + kept, count - kept);
    release(index, kept);
    for (int i = 0; i < prepared.length; i++) {
      elements.write(memory, slot(index + i), prepared[i]);
    }
  }

  final void removeRange(int index, int count) {
    release(index, count);
    close(index, count);
  }

  /** Removes the elements from {@code from} up to {@code to} whose indexes are doomed. */
  final void removeWhere(int from, int to, IntPredicate doomed) {
    int end = from;
    for (int i = from; i < to; i++) {
      if (doomed.test(i)) {
        release(i, 1);
      } else {
        ring.move(offset + i, offset + end++, 1);
      }
    }
    close(end, to - end);
  }

  private void release(int index, int count) {
    if (!elements.isPlain()) {
      for (int i = 0; i < count; i++) {
        elements.release(memory, slot(index + i));
      }
    }
  }

  private void open(int index, int count) {
    ring.insert(offset + index, count);
    resized(count);
  }

  private void close(int index, int count) {
    ring.remove(offset + index, count);
    resized(-count);
  }

  private int checkPosition(int index) {
    int size = size();
    if (index < 0 || index > size) {
      throw new IndexOutOfBoundsException("Position " + index + " is not from 0 to " + size);
    }
    return index;
  }
}
