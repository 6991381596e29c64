package ptypes.collections.sorted;

import java.util.Collection;
import java.util.SequencedSet;
import java.util.Spliterator;
import org.jspecify.annotations.Nullable;
import ptypes.collections.element.Sets;

/**
 * A range of a tree without repeated keys, as a set.
 *
 * @param <T> what it makes of each entry
 */
abstract class RangeSet<T> extends RangeCollection<T> implements SequencedSet<T> {
  RangeSet(Range range) {
    super(range);
  }

  @Override
  protected final int characteristics() {
    return Spliterator.ORDERED | Spliterator.DISTINCT;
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
