package ptypes.mmap.heap;

import ptypes.api.heap.Pin;
import ptypes.api.heap.Space;
import ptypes.mmap.heap.Readers.Reader;
import ptypes.mmap.pager.Snapshot;

/** A commit that stays readable between transactions. */
final class MappedPin implements Pin {
  private final MappedHeap heap;
  private final Snapshot snapshot;
  private final Reader reader;
  private volatile boolean closed;

  MappedPin(MappedHeap heap, Snapshot snapshot, Reader reader) {
    this.heap = heap;
    this.snapshot = snapshot;
    this.reader = reader;
  }

  @Override
  public Space beginRead() {
    checkOpen();
    Space space = heap.beginRead(snapshot);
    // Only now is it certain that the commit was held without a gap.
    if (closed) {
      space.close();
      checkOpen();
    }
    return space;
  }

  private void checkOpen() {
    heap.checkOpen();
    if (closed) {
      throw new IllegalStateException("This snapshot of " + heap.file.path() + " is closed");
    }
  }

  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      heap.leave(reader, snapshot);
    }
  }
}
