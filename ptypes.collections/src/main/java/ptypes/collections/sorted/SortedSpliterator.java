package ptypes.collections.sorted;

import java.util.Comparator;
import java.util.Spliterator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Adds the promise of a sorted set to a spliterator that stays on its transaction's thread. */
record SortedSpliterator(Spliterator<Object> elements, @Nullable Comparator<Object> order)
    implements Spliterator<Object> {
  @Override
  public int characteristics() {
    return elements.characteristics() | SORTED;
  }

  @Override
  public @Nullable Comparator<Object> getComparator() {
    return order;
  }

  @Override
  public long estimateSize() {
    return elements.estimateSize();
  }

  @Override
  public boolean tryAdvance(Consumer<? super Object> action) {
    return elements.tryAdvance(action);
  }

  @Override
  public void forEachRemaining(Consumer<? super Object> action) {
    elements.forEachRemaining(action);
  }

  @Override
  public @Nullable Spliterator<Object> trySplit() {
    return null;
  }
}
