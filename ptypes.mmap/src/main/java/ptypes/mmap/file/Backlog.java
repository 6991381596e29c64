package ptypes.mmap.file;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import ptypes.mmap.disk.Disk;
import ptypes.mmap.format.Page;

/**
 * Pages of commits that wait for a flush, which are not in the file yet. Whoever flushes writes
 * them first: neighbours in one system call, and a page that several commits have changed only
 * once.
 *
 * <p>The thread that has the writer's turn adds and drops pages. Any thread may read or drain.
 */
public final class Backlog {
  private static final int CAPACITY = 256;
  private static final Waiting[] NONE = {};

  private final Disk disk;
  private final Object draining = new Object();

  /** In ascending order. Replaced whole, so that nothing thrown can lose another's commit. */
  private volatile Waiting[] pages = NONE;

  private byte[] batch = new byte[0];

  private static final class Waiting {
    final int page;
    final byte[] content;
    boolean isWritten;

    Waiting(int page, byte[] content) {
      this.page = page;
      this.content = content;
    }
  }

  Backlog(Disk disk) {
    this.disk = disk;
  }

  public boolean isEmpty() {
    return pages.length == 0;
  }

  public boolean hasRoomFor(int count) {
    return pages.length + count <= CAPACITY;
  }

  /** Returns the bytes of a page that may not be in the file yet. They must not be changed. */
  public byte @Nullable [] get(int page) {
    Waiting[] all = pages;
    int index = indexOf(all, page);
    return index < all.length && all[index].page == page ? all[index].content : null;
  }

  private static int indexOf(Waiting[] all, int page) {
    int low = 0;
    for (int high = all.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (all[middle].page < page) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Adds a page that is not here. */
  public synchronized void add(int page, byte[] content) {
    Waiting[] old = pages;
    int index = indexOf(old, page);
    Waiting[] more = Arrays.copyOf(old, old.length + 1);
    System.arraycopy(old, index, more, index + 1, old.length - index);
    more[index] = new Waiting(page, content.clone());
    pages = more;
  }

  /**
   * Forgets the pages that no version needs, and returns the lowest, or {@link Integer#MAX_VALUE}.
   */
  public int drop(IntPredicate isFree) {
    return forget(waiting -> isFree.test(waiting.page));
  }

  private synchronized int forget(Predicate<Waiting> isDone) {
    Waiting[] kept = new Waiting[pages.length];
    int count = 0;
    int lowest = Integer.MAX_VALUE;
    for (Waiting waiting : pages) {
      if (isDone.test(waiting)) {
        lowest = Math.min(lowest, waiting.page);
      } else {
        kept[count++] = waiting;
      }
    }
    pages = Arrays.copyOf(kept, count);
    return lowest;
  }

  /** Forgets what failed commits have left. No commit may be waiting. */
  public void clear() {
    if (pages.length > 0) {
      pages = NONE;
    }
  }

  /** Writes every page, and waits for another thread that is doing so. */
  public void drain() throws IOException {
    synchronized (draining) {
      Waiting[] all = pages;
      for (int first = 0, end = 1; first < all.length; end++) {
        if (end == all.length || all[end].page != all[end - 1].page + 1) {
          write(all, first, end);
          first = end;
        }
      }
      if (all.length > 0) {
        forget(waiting -> waiting.isWritten);
      }
    }
  }

  private void write(Waiting[] all, int first, int end) throws IOException {
    int length = (end - first) * Page.SIZE;
    batch = batch.length < length ? new byte[length] : batch;
    for (int i = first; i < end; i++) {
      System.arraycopy(all[i].content, 0, batch, (i - first) * Page.SIZE, Page.SIZE);
    }
    disk.write(Page.start(all[first].page), batch, length);
    for (int i = first; i < end; i++) {
      all[i].isWritten = true;
    }
  }
}
