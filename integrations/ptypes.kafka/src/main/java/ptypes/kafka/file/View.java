package ptypes.kafka.file;

import java.util.concurrent.atomic.AtomicInteger;
import ptypes.api.Snapshot;
import ptypes.kafka.buffer.Cursor;
import ptypes.kafka.buffer.Span;
import ptypes.kafka.buffer.WriteBuffer;

/** A store at one moment. Later writes do not show in it. It must be closed, once. */
public final class View implements AutoCloseable {
  private final Snapshot<StreamsState> blocks;
  private final WriteBuffer.Sorted buffer;

  /** The open views that have this snapshot. */
  private final AtomicInteger holders;

  View(Snapshot<StreamsState> blocks, WriteBuffer.Sorted buffer) {
    this(blocks, buffer, new AtomicInteger(1));
  }

  private View(Snapshot<StreamsState> blocks, WriteBuffer.Sorted buffer, AtomicInteger holders) {
    this.blocks = blocks;
    this.buffer = buffer;
    this.holders = holders;
  }

  /** Returns the same view, to be closed apart from this one. */
  View share() {
    holders.incrementAndGet();
    return new View(blocks, buffer, holders);
  }

  /** Returns the entries of a span, with deletions among them. */
  public Cursor cursor(Span span) {
    return buffer.cursor(span, new BlockCursor(blocks, span));
  }

  @Override
  public void close() {
    if (holders.decrementAndGet() == 0) {
      blocks.close();
    }
  }
}
