package ptypes.collections.hash;

import java.util.Collection;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import ptypes.collections.element.StoredCollection;

/** A collection with one element for each entry of a table. */
abstract class TableView<K, E> extends StoredCollection<E> {
  final TableFormat<K> format;
  final HashTable table;

  TableView(TableFormat<K> format, HashTable table) {
    super(table.memory);
    this.format = format;
    this.table = table;
  }

  /** Returns an entry whose element equals {@code element}, or zero. */
  abstract long find(@Nullable Object element);

  @Override
  public final int size() {
    return table.size();
  }

  @Override
  public final boolean contains(@Nullable Object element) {
    return find(element) != 0;
  }

  @Override
  public boolean add(E element) {
    throw cannotAdd();
  }

  @Override
  public boolean addAll(Collection<? extends E> elements) {
    throw cannotAdd();
  }

  private UnsupportedOperationException cannotAdd() {
    memory.checkWritable();
    return new UnsupportedOperationException("A view of a dict cannot be added to; use put");
  }

  @Override
  public final boolean remove(@Nullable Object element) {
    memory.checkWritable();
    return format.remove(table, find(element));
  }

  @Override
  public final void clear() {
    format.clear(table);
  }

  /** Each view has its own {@code next}, so that a loop over one sees no code of the others. */
  abstract class Walk implements Iterator<E> {
    final Cursor cursor = table.cursor();

    @Override
    public final boolean hasNext() {
      return cursor.hasNext();
    }

    @Override
    public final void remove() {
      long entry = cursor.removable();
      memory.beginChange();
      format.release(memory, entry);
      cursor.remove();
      memory.endChange();
    }
  }
}
