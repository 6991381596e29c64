package ptypes.mmap.heap;

import ptypes.api.heap.Pin;
import ptypes.api.heap.Space;

/** A commit that stays readable between transactions. */
final class MappedPin implements Pin {
  private final MappedHeap heap;
  private final Reading hold;
  private volatile boolean closed;

  MappedPin(Reading hold) {
    this.heap = hold.heap;
    this.hold = hold;
  }

  @Override
  public Space beginRead() {
    checkOpen();
    Space space = heap.beginRead(hold.pages().base());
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
      hold.close();
    }
  }
}
