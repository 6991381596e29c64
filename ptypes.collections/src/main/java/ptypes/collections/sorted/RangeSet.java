package ptypes.collections.sorted;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.Spliterator;
import org.jspecify.annotations.Nullable;
import ptypes.collections.element.Elements;

/**
 * A range of a tree without repeated keys, as a set.
 *
 * @param <T> what it makes of each entry
 */
abstract class RangeSet<T> extends RangeCollection<T> implements Set<T> {
  RangeSet(Range range) {
    super(range);
  }

  @Override
  protected final int characteristics() {
    return Spliterator.ORDERED | Spliterator.DISTINCT;
  }

  @Override
  public final boolean removeAll(Collection<?> elements) {
    memory.checkWritable();
    // Searched for before any goes, since they may be a view of this very tree.
    List<?> found = elements.stream().sequential().filter(this::contains).toList();
    found.forEach(this::remove);
    return !found.isEmpty();
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    int size = size();
    return other == this || (other instanceof Set<?> set && set.size() == size && containsAll(set));
  }

  @Override
  public final int hashCode() {
    int hash = 0;
    for (T element : this) {
      hash += Elements.hashCodeOf(element);
    }
    return hash;
  }
}
