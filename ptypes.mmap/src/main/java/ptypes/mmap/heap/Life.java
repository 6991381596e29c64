package ptypes.mmap.heap;

import org.jspecify.annotations.Nullable;
import ptypes.mmap.pager.Pages;

/** What begins and ends a transaction, behind the {@link MappedSpace} through which it is used. */
abstract sealed class Life permits Reading, Writing {
  final MappedHeap heap;
  final Thread thread = Thread.currentThread();
  private @Nullable Views views;

  Life(MappedHeap heap) {
    this.heap = heap;
  }

  abstract Pages pages();

  /** Returns whether nothing is left to {@link #close}. */
  abstract boolean hasEnded();

  /** Says why the transaction can no longer be used. */
  abstract IllegalStateException refusal();

  /** Ends the transaction without a commit, on its own thread or for one that has died. */
  abstract void close();

  Views views() {
    if (views == null) {
      views = new Views(heap.file, pages());
    }
    return views;
  }

  final void forgetViews(long address) {
    if (views != null) {
      views.forget(address);
    }
  }

  /** Only their own thread can end views. Those of a dead one are of no use to anybody. */
  final void endViews() {
    if (views != null && thread.equals(Thread.currentThread())) {
      views.endAll();
    }
  }

  final IllegalStateException ended(String how) {
    return new IllegalStateException(
        "The transaction on "
            + heap.file.path()
            + " "
            + how
            + ", and its objects are no longer valid. Copy values out of a transaction, or keep a"
            + " Ref");
  }
}
