package ptypes.mmap.pager;

import java.io.IOException;
import ptypes.api.StorageException;
import ptypes.api.StorageFullException;
import ptypes.mmap.format.Page;

/** Finds room in the file for new pages, growing it up to its maximum size, and writes them. */
final class PageSupply {
  private static final int MIN_GROWTH = 8;
  private static final int MIN_RESERVE = 24;
  private static final int MIN_SLACK = 8;

  private final StoreFile file;
  private final FreePages free;
  private final PageWriter writer;
  private final int maxPages;

  /** Tries to free pages as a last resort. */
  private final Runnable relief;

  private boolean wasFull;

  PageSupply(StoreFile file, FreePages free, PageWriter writer, long maxSize, Runnable relief) {
    this.file = file;
    this.free = free;
    this.writer = writer;
    this.maxPages = (int) Math.min(maxSize >>> Page.SHIFT, Page.MAX_COUNT);
    this.relief = relief;
  }

  /** Returns how many pages a commit may use. Deleting copies pages too, and has the rest. */
  private int usablePages() {
    return maxPages - Page.FIRST - Math.max(MIN_RESERVE, maxPages / 8);
  }

  /** Returns how many pages' worth of blocks make the store full. */
  int capacity() {
    return usablePages() - MIN_SLACK - usablePages() / 16;
  }

  /**
   * Returns whether a commit may grow to this size. Blocks reach their limit before pages do, since
   * deleting here and there frees no page, and must make room all the same.
   */
  boolean fits(int livePages, long blockBytes) {
    return livePages <= (blockBytes > Page.start(capacity()) ? capacity() : usablePages());
  }

  /** Grows the file once for many pages to come, which keeps it tighter than growing in steps. */
  void reserve(int pages) throws IOException {
    cover((int) Math.min(free.endAfter(pages), maxPages));
  }

  /** Returns the first of a run of free pages. */
  int take(int pages) throws IOException {
    int first = free.take(pages, maxPages);
    if (first < 0) {
      relief.run();
      first = free.take(pages, maxPages);
    }
    if (first < 0) {
      throw full();
    }
    cover(first + pages);
    return first;
  }

  private void cover(int pages) throws IOException {
    int mapped = file.mappedPages();
    if (pages > mapped) {
      long ahead = Math.min((long) mapped + Math.max(MIN_GROWTH, mapped / 8), maxPages);
      file.grow((int) Math.max(pages, ahead));
    }
  }

  /** Writes to a free page and returns its number. */
  int append(byte[] content) throws IOException {
    int page = take(1);
    writer.write(page, content);
    return page;
  }

  void write(int page, byte[] content) throws IOException {
    writer.write(page, content);
  }

  void drain() throws IOException {
    writer.drain();
  }

  void release(int page) {
    free.release(page);
  }

  void rollBack() {
    writer.discard();
    free.rollBack();
  }

  StorageException full() {
    return noteFailure(
        new StorageFullException(
            file.path()
                + " has reached its maximum size of "
                + Page.start(maxPages)
                + " bytes. The last commit is unharmed; delete data, close long readers, change"
                + " less in one transaction, or open the store with a larger maxSize",
            null));
  }

  StorageException noteFailure(StorageException failure) {
    wasFull |= failure instanceof StorageFullException;
    return failure;
  }

  /** Returns whether room has run out since the last call. */
  boolean ranOut() {
    boolean result = wasFull;
    wasFull = false;
    return result;
  }
}
