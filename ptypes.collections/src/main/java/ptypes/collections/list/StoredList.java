package ptypes.collections.list;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;
import ptypes.api.spi.Container;
import ptypes.api.spi.Memory;
import ptypes.collections.PList;
import ptypes.collections.Slice;
import ptypes.collections.element.Elements;

/** A whole list in one transaction, with the operations that {@link PList} adds. */
public final class StoredList<E> extends ListRange<E> implements PList<E>, Container {
  StoredList(Memory memory, SlotRing ring, Elements<E> elements) {
    super(memory, ring, elements, 0);
  }

  @Override
  public long state() {
    return ring.state();
  }

  @Override
  public int size() {
    return ring.size();
  }

  @Override
  void resized(int change) {
    // The ring keeps the size of the whole.
  }

  @Override
  public boolean add(E element) {
    memory.checkWritable();
    E prepared = elements.prepare(memory, element);
    int size = ring.checkRoom(1);
    memory.beginChange();
    elements.write(memory, ring.append(size), prepared);
    memory.endChange();
    return true;
  }

  @Override
  public E pop() {
    memory.checkWritable();
    if (isEmpty()) {
      throw new NoSuchElementException("The list is empty");
    }
    return remove(size() - 1);
  }

  @Override
  public E pop(int index) {
    int size = size();
    return remove(index < 0 && index >= -size ? index + size : index);
  }

  @Override
  public int count(@Nullable Object value) {
    int count = 0;
    for (int i = 0, size = size(); i < size; i++) {
      count += elements.matches(memory, slot(i), value) ? 1 : 0;
    }
    return count;
  }

  @Override
  public List<E> slice(Slice slice) {
    Selection selection = Selection.of(slice, size());
    List<E> selected = new ArrayList<>(selection.count());
    for (int i = 0; i < selection.count(); i++) {
      selected.add(get(selection.index(i)));
    }
    return selected;
  }

  @Override
  public void setSlice(Slice slice, Collection<? extends E> replacements) {
    memory.checkWritable();
    E[] prepared = elements.prepareAll(memory, replacements);
    Selection selection = Selection.of(slice, size());
    if (selection.step() == 1) {
      splice(selection.first(), selection.count(), prepared);
      return;
    }
    if (prepared.length != selection.count()) {
      throw new IllegalArgumentException(
          "The slice %s selects %d elements, so it cannot be given %d"
              .formatted(slice, selection.count(), prepared.length));
    }
    memory.beginChange();
    for (int i = 0; i < prepared.length; i++) {
      elements.replace(memory, slot(selection.index(i)), prepared[i]);
    }
    memory.endChange();
  }

  @Override
  public void deleteSlice(Slice slice) {
    memory.checkWritable();
    Selection selection = Selection.of(slice, size());
    if (selection.count() == 0) {
      return;
    }
    int lowest = selection.lowest();
    int step = selection.step();
    if (step == 1 || step == -1) {
      removeRange(lowest, selection.count());
    } else {
      removeWhere(lowest, selection.highest() + 1, index -> (index - lowest) % step == 0);
    }
  }

  @Override
  public void ensureCapacity(int expectedSize) {
    memory.checkWritable();
    ring.reserve(checkExpectedSize(expectedSize));
  }
}
