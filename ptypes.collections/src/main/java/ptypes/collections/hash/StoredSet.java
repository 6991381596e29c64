package ptypes.collections.hash;

import java.util.Collection;
import java.util.NoSuchElementException;
import ptypes.api.spi.Container;
import ptypes.collections.PSet;
import ptypes.collections.element.Bulk;

/** A set in one transaction: the keys of a table that can be added to. */
public final class StoredSet<E> extends KeySet<E> implements PSet<E>, Container {
  StoredSet(SetFormat<E> format, HashTable table) {
    super(format, table);
  }

  @Override
  public long state() {
    return table.state;
  }

  @Override
  public boolean add(E element) {
    memory.checkWritable();
    return store(format.keys.elements.prepare(memory, element));
  }

  @Override
  public boolean addAll(Collection<? extends E> elements) {
    memory.checkWritable();
    E[] prepared = format.keys.elements.prepareAll(memory, elements);
    return Bulk.call(
        memory,
        _ -> {
          boolean changed = false;
          for (E element : prepared) {
            changed |= store(element);
          }
          return changed;
        });
  }

  /** Adds a prepared element, and returns whether it is new. */
  boolean store(E element) {
    Keys<E> keys = format.keys;
    long word = keys.word(table, element);
    if (keys.find(table, element, word) != 0) {
      return false;
    }
    memory.beginChange();
    keys.insert(table, element, word);
    memory.endChange();
    return true;
  }

  @Override
  public E pop() {
    memory.checkWritable();
    if (isEmpty()) {
      throw new NoSuchElementException("The set is empty");
    }
    long entry = table.cursor().next();
    E element = format.keys.read(memory, entry);
    format.remove(table, entry);
    return element;
  }

  @Override
  public void ensureCapacity(int expectedSize) {
    memory.checkWritable();
    table.reserve(checkExpectedSize(expectedSize));
  }
}
