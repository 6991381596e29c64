package ptypes.api.stream;

import java.util.Iterator;
import java.util.Spliterator;
import java.util.stream.BaseStream;
import org.jspecify.annotations.Nullable;

/** What the four kinds of stream have in common. */
abstract class ConfinedStage<T extends @Nullable Object, S extends BaseStream<T, S>>
    implements BaseStream<T, S> {
  /** Sequential, and never handed out. */
  final S stage;

  ConfinedStage(S stage) {
    this.stage = stage;
  }

  abstract S confine(S next);

  @Override
  public final boolean isParallel() {
    return false;
  }

  @Override
  public final S unordered() {
    return confine(stage.unordered());
  }

  @Override
  public final S onClose(Runnable handler) {
    return confine(stage.onClose(handler));
  }

  @Override
  public final void close() {
    stage.close();
  }

  @Override
  public Iterator<T> iterator() {
    return stage.iterator();
  }

  @Override
  public Spliterator<T> spliterator() {
    return stage.spliterator();
  }
}
