package ptypes.collections.list;

import java.util.ListIterator;
import java.util.NoSuchElementException;
import ptypes.api.spi.Memory;

/** A fail-fast iterator that, going forwards, looks up one address for each page of elements. */
final class RangeIterator<E> implements ListIterator<E> {
  private final ListRange<E> list;
  private final Memory memory;
  private final int slotSize;
  private int expectedChanges;
  private int size;
  private int next;
  private int last = -1;

  // The slot of the next element, and how many lie side by side from there; none if not known.
  private long nextSlot;
  private int run;

  RangeIterator(ListRange<E> list, int next) {
    this.list = list;
    this.next = next;
    memory = list.memory();
    slotSize = list.elements.codec().size();
    expectedChanges = list.ring.changes();
    size = list.size();
  }

  @Override
  public boolean hasNext() {
    // After a change by other means, let next() report it.
    return list.ring.changes() != expectedChanges || next < size;
  }

  @Override
  public E next() {
    list.checkUnchanged(expectedChanges);
    if (next == size) {
      throw new NoSuchElementException();
    }
    if (run == 0) {
      run = list.ring.runFrom(list.offset + next);
      nextSlot = list.slot(next);
    }
    E element = list.elements.read(memory, nextSlot);
    nextSlot += slotSize;
    run--;
    last = next++;
    return element;
  }

  @Override
  public boolean hasPrevious() {
    return nextIndex() > 0;
  }

  @Override
  public E previous() {
    list.checkUnchanged(expectedChanges);
    if (next == 0) {
      throw new NoSuchElementException();
    }
    E element = list.get(next - 1);
    run = 0;
    last = --next;
    return element;
  }

  @Override
  public int nextIndex() {
    memory.checkReadable();
    return next;
  }

  @Override
  public int previousIndex() {
    return nextIndex() - 1;
  }

  @Override
  public void set(E element) {
    list.set(checkedLast(), element);
  }

  @Override
  public void remove() {
    list.removeRange(checkedLast(), 1);
    resumeAt(last);
  }

  @Override
  public void add(E element) {
    memory.checkWritable();
    list.checkUnchanged(expectedChanges);
    list.add(next, element);
    resumeAt(next + 1);
  }

  private int checkedLast() {
    memory.checkWritable();
    if (last < 0) {
      throw new IllegalStateException("Call next() or previous() before set() or remove()");
    }
    list.checkUnchanged(expectedChanges);
    return last;
  }

  private void resumeAt(int index) {
    next = index;
    last = -1;
    run = 0;
    size = list.size();
    expectedChanges = list.ring.changes();
  }
}
