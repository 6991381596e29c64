package ptypes.collections.hash;

import java.util.Collection;
import java.util.Set;
import java.util.Spliterator;
import org.jspecify.annotations.Nullable;
import ptypes.collections.element.Elements;

/** A view of a table whose elements are distinct and found by hash. */
abstract class SetView<K, E> extends TableView<K, E> implements Set<E> {
  SetView(TableFormat<K> format, HashTable table) {
    super(format, table);
  }

  @Override
  protected final int characteristics() {
    return Spliterator.DISTINCT;
  }

  @Override
  public final boolean removeAll(Collection<?> other) {
    memory.checkWritable();
    // Look all up first: one may be refused, and the collection may be a view of this table.
    Object[] present = other.stream().filter(this::contains).toArray();
    for (Object element : present) {
      remove(element);
    }
    return present.length > 0;
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    int size = size();
    return other instanceof Set<?> set && set.size() == size && containsAll(set);
  }

  @Override
  public final int hashCode() {
    int sum = 0;
    for (E element : this) {
      sum += Elements.hashCodeOf(element);
    }
    return sum;
  }
}
