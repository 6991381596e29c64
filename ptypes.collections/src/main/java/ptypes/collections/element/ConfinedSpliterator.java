package ptypes.collections.element;

import java.util.Collection;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Never splits, since no other thread could read the other part. */
final class ConfinedSpliterator<E> implements Spliterator<E> {
  private final Spliterator<E> elements;
  private long advanced;

  ConfinedSpliterator(Collection<E> collection, int characteristics) {
    elements = Spliterators.spliterator(collection, characteristics | NONNULL);
  }

  @Override
  public boolean tryAdvance(Consumer<? super E> action) {
    if (!elements.tryAdvance(action)) {
      return false;
    }
    advanced++;
    return true;
  }

  @Override
  public void forEachRemaining(Consumer<? super E> action) {
    elements.forEachRemaining(action);
    advanced = elements.estimateSize();
  }

  @Override
  public @Nullable Spliterator<E> trySplit() {
    return null;
  }

  @Override
  public long estimateSize() {
    return elements.estimateSize() - advanced;
  }

  @Override
  public int characteristics() {
    return elements.characteristics();
  }
}
