package ptypes.kafka.buffer;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Several cursors as one. There are few, so it finds the next entry by looking at each. */
final class MergedCursor extends Cursor {
  /** Oldest first. One that has ended is null. */
  private final @Nullable Cursor[] sources;

  private final boolean forward;

  /** A bit for each source whose entry has been passed. */
  private long passed = -1;

  MergedCursor(List<Cursor> sources, boolean forward) {
    this.sources = sources.toArray(new Cursor[0]);
    this.forward = forward;
  }

  @Override
  public boolean advance() {
    Cursor next = null;
    long tied = 0;
    for (int i = 0; i < sources.length; i++) {
      Cursor source = sources[i];
      if (source == null || ((passed >>> i & 1) != 0 && !source.advance())) {
        sources[i] = null;
        continue;
      }
      int order = next == null ? -1 : forward ? source.compareKey(next) : next.compareKey(source);
      if (order <= 0) {
        next = source;
        tied = (order == 0 ? tied : 0) | 1L << i;
      }
    }
    passed = tied;
    if (next != null) {
      follow(next);
    }
    return next != null;
  }
}
