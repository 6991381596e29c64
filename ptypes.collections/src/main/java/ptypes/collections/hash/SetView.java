package ptypes.collections.hash;

import java.util.Collection;
import java.util.Set;
import java.util.Spliterator;
import org.jspecify.annotations.Nullable;
import ptypes.collections.element.Sets;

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
    return Sets.removeAll(this, other);
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return Sets.areEqual(this, other);
  }

  @Override
  public final int hashCode() {
    return Sets.hashCodeOf(this);
  }
}
