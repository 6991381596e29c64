package ptypes.collections.list;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.ListIterator;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import ptypes.api.spi.Memory;
import ptypes.collections.element.Bulk;
import ptypes.collections.element.Elements;

/** All of a stored list or a part of it, from its start to its end. */
abstract class ListRange<E> extends Sequence<E> {
  final SlotRing ring;

  /** The index in the ring of this range's first element. */
  final int offset;

  ListRange(Memory memory, SlotRing ring, Elements<E> elements, int offset) {
    super(memory, elements);
    this.ring = ring;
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
  public final void add(int index, E element) {
    memory.checkWritable();
    checkPosition(index);
    E prepared = elements.prepare(memory, element);
    ring.checkRoom(1);
    memory.beginChange();
    open(index, 1);
    elements.write(memory, slot(index), prepared);
    memory.endChange();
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
    return removeFound(indexOf(element));
  }

  /** Removes the element that a search found, if it did. */
  final boolean removeFound(int index) {
    if (index >= 0) {
      removeRange(index, 1);
    }
    return index >= 0;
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
    Bulk.run(
        memory,
        bulk -> {
          for (int i = 0, size = size(); i < size; i++) {
            E prepared = elements.prepare(memory, bulk.apply(operator, get(i)));
            checkUnchanged(changes);
            elements.replace(memory, slot(i), prepared);
          }
        });
  }

  @Override
  public final void sort(@Nullable Comparator<? super E> order) {
    memory.checkWritable();
    int changes = ring.changes();
    if (isEmpty() || elements.codec().verbatim(memory, slot(0)).getClass() == get(0).getClass()) {
      E[] sorted = elements.prepareAll(memory, this);
      Arrays.sort(sorted, order);
      checkUnchanged(changes);
      splice(0, sorted.length, sorted);
    } else {
      // What needs a stand-in, such as a record, may come out as another if it is written again.
      Permutation permutation = Permutation.sorting(this, order);
      checkUnchanged(changes);
      permutation.applyTo(this);
    }
  }

  @Override
  public final void forEach(Consumer<? super E> action) {
    int changes = ring.changes();
    super.forEach(action);
    checkUnchanged(changes);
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
    return new ReversedList<>(this);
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
    ring.checkRoom(prepared.length - kept);
    memory.beginChange();
    open(index + kept, prepared.length - kept);
    removeRange(index + kept, count - kept);
    release(index, kept);
    for (int i = 0; i < prepared.length; i++) {
      elements.write(memory, slot(index + i), prepared[i]);
    }
    memory.endChange();
  }

  final void removeRange(int index, int count) {
    memory.beginChange();
    release(index, count);
    close(index, count);
    memory.endChange();
  }

  /** Removes the elements from {@code from} up to {@code to} whose indexes are doomed. */
  final void removeWhere(int from, int to, IntPredicate doomed) {
    memory.beginChange();
    int end = from;
    for (int i = from; i < to; i++) {
      if (doomed.test(i)) {
        release(i, 1);
      } else {
        ring.move(offset + i, offset + end++, 1);
      }
    }
    close(end, to - end);
    memory.endChange();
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
}
