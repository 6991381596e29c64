package ptypes.collections.table;

import java.util.Objects;
import java.util.Spliterator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import ptypes.collections.query.Selection;

/** Plans when the first row is asked for. It never splits, and promises no size: rows may go. */
final class RowSpliterator<T> implements Spliterator<T> {
  private final Selection selection;
  private @Nullable RowIterator<T> rows;

  RowSpliterator(Selection selection) {
    selection.memory().checkReadable();
    this.selection = selection;
  }

  @Override
  public boolean tryAdvance(Consumer<? super T> action) {
    Objects.requireNonNull(action, "action");
    RowIterator<T> started = rows == null ? new RowIterator<>(selection) : rows;
    rows = started;
    if (!started.hasNext()) {
      return false;
    }
    action.accept(started.next());
    return true;
  }

  @Override
  public @Nullable Spliterator<T> trySplit() {
    return null;
  }

  @Override
  public long estimateSize() {
    return Long.MAX_VALUE;
  }

  @Override
  public int characteristics() {
    return ORDERED | DISTINCT | NONNULL;
  }
}
