package ptypes.mmap.supply;

import java.io.IOException;
import ptypes.api.StorageException;
import ptypes.api.StorageFullException;
import ptypes.mmap.file.PageWriter;
import ptypes.mmap.file.StoreFile;
import ptypes.mmap.format.Page;

/** Finds room in the file for new pages, growing it up to its maximum size, and writes them. */
public final class PageSupply {
  /** A file of fewer pages is not worth a flush to keep it small. */
  private static final int SMALL_FILE = 256;

  private static final int MIN_GROWTH = 8;
  private static final int MIN_RESERVE = 24;
  private static final int MIN_SLACK = 8;

  /** The most free pages that a file is given so that shared flushes find them side by side. */
  private static final int MAX_ELBOW_ROOM = 16_384;

  /**
   * Fewer waiting commits, such as one writer's beside the collector's, are not worth more file.
   */
  private static final int CROWD = 3;

  private final StoreFile file;
  private final FreePages free;
  private final PageWriter writer;
  private final int maxPages;

  private final Pins pins;

  private boolean wasFull;

  /** How far this transaction may grow the file before it tries to {@link #relieve} it. */
  private int softLimit;

  private int logicalPages;

  /** How many free pages are wanted before the cursor starts over, or zero to use no cursor. */
  private int elbowRoom;

  private int cursor = Page.FIRST;

  /** Whether pages that the transaction gives back may be used again before it ends. */
  private boolean reusesPages;

  public PageSupply(StoreFile file, FreePages free, PageWriter writer, long maxSize, Pins pins) {
    this.file = file;
    this.free = free;
    this.writer = writer;
    this.maxPages = (int) Math.min(maxSize >>> Page.SHIFT, Page.MAX_COUNT);
    this.pins = pins;
  }

  /** Returns how many pages a commit may use. Deleting copies pages too, and has the rest. */
  private int usablePages() {
    return maxPages - Page.FIRST - Math.max(MIN_RESERVE, maxPages / 8);
  }

  /** Returns how many pages' worth of blocks make the store full. */
  public int capacity() {
    return usablePages() - MIN_SLACK - usablePages() / 16;
  }

  /**
   * Returns whether a commit may grow to this size. Blocks reach their limit before pages do, since
   * deleting here and there frees no page, and must make room all the same.
   */
  public boolean fits(int livePages, long blockBytes) {
    return livePages <= (blockBytes > Page.start(capacity()) ? capacity() : usablePages());
  }

  /**
   * Begins a transaction. Unflushed commits can need three copies of the data: the flushed one, the
   * last and the next. A flush is worth its time if it frees a good part of the first, in a file
   * that would otherwise grow towards three times its data.
   */
  public void begin(long dataPages) {
    reusesPages = true;
    elbowRoom = 0;
    writer.reset();
    long flushed = pins.flushedVersion();
    boolean flushPays = free.heldBy(flushed, flushed) >= Math.max(dataPages, SMALL_FILE) / 4;
    long roomy = Math.max(Math.max(SMALL_FILE, file.mappedPages()), dataPages * 9 / 4);
    softLimit = flushPays ? (int) Math.min(roomy, maxPages) : maxPages;
  }

  /**
   * Readies this transaction to be flushed together with the commits before it, by putting its
   * pages next to theirs. The lowest free pages lie all over the file, and a flush pays for each
   * place. A cursor that goes round the file finds most pages free by the time it is back.
   */
  public void joinWaitingCommits(long waiting, int livePages) {
    elbowRoom = waiting < CROWD ? 1 : Math.clamp(livePages * 2L / 3, 1, MAX_ELBOW_ROOM);
    cursor = Math.min(cursor, file.backlog().drop(page -> free.nextFree(page) == page));
  }

  /** Prepares for the pages of a commit, of which there are about this many. */
  public void beginCommit(int pages) throws IOException {
    reserve(pages);
    if (elbowRoom > 0 && file.backlog().hasRoomFor(pages)) {
      writer.defer();
    }
  }

  /** Returns whether the pages of this commit cannot be read from the file until it is flushed. */
  public boolean isDeferring() {
    return writer.isDeferring();
  }

  /** Takes note of the size of the transaction's address space. */
  public void serve(int logicalPages) {
    this.logicalPages = logicalPages;
  }

  /** Frees the pages that only the last flush, or a reader that has since ended, held back. */
  private void relieve() {
    softLimit = maxPages;
    pins.flush();
    free.reclaim(pins.pinned());
  }

  /** Grows the file once for many pages to come, which keeps it tighter than growing in steps. */
  public void reserve(int pages) throws IOException {
    if (softLimit < maxPages && free.endAfter(pages) > softLimit) {
      relieve();
    }
    cover((int) Math.min(free.endAfter(pages), maxPages));
  }

  /** Returns the first of a run of free pages, from page {@code from} on. */
  public int take(int from, int pages) throws IOException {
    int first = elbowRoom > 0 && pages == 1 ? takeAtCursor() : -1;
    if (first < 0) {
      first = free.take(from, pages, softLimit);
    }
    if (first < 0) {
      relieve();
      first = free.take(from, pages, maxPages);
    }
    if (first < 0) {
      throw full();
    }
    cover(first + pages);
    return first;
  }

  /** Returns -1 when the cursor has to start over. */
  private int takeAtCursor() {
    int next = free.findRun(cursor, 1);
    int page = next < free.end() || tryToMakeRoom(next) ? free.take(next, 1, maxPages) : -1;
    cursor = page < 0 ? Page.FIRST : page + 1;
    return page;
  }

  /** Elbow room is a luxury, and no commit may fail for the lack of it. */
  private boolean tryToMakeRoom(int page) {
    if (free.count() >= elbowRoom || page >= maxPages / 2) {
      return false;
    }
    try {
      cover(page + 1);
      file.backing().makeMappable(page);
      return true;
    } catch (IOException _) {
      return false;
    }
  }

  private void cover(int pages) throws IOException {
    int mapped = file.mappedPages();
    if (pages > mapped) {
      // In step with the data, so that a file which is mostly copies of it does not overshoot.
      long wanted = Math.min(Math.min(mapped, logicalPages) / 8, softLimit - mapped);
      long step = Math.max(wanted, Math.max(MIN_GROWTH, mapped / 32));
      long ahead = Math.min(mapped + step, maxPages);
      file.grow((int) Math.max(pages, ahead));
    }
  }

  /** Writes to a free page and returns its number. */
  public int append(byte[] content) throws IOException {
    int page = take(Page.FIRST, 1);
    writer.write(page, content);
    return page;
  }

  public void drain() throws IOException {
    writer.finish();
  }

  /** Writes a page that the transaction will go on changing, after {@link #finishSpill}. */
  public void spill(int page, byte[] content) throws IOException {
    writer.willChange(page);
    writer.write(page, content);
  }

  public void finishSpill() throws IOException {
    writer.drainForChanges();
    file.unmapUnpublished();
  }

  /** Gives back a page that this transaction has taken. */
  public void release(int page) {
    if (reusesPages) {
      free.release(page);
    } else {
      free.retire(page, Long.MAX_VALUE);
    }
  }

  /** From now on, a page that is given back stays as it is until the transaction ends. */
  public void stopReuse() {
    reusesPages = false;
  }

  public StorageException full() {
    return noteFailure(
        new StorageFullException(
            file.path()
                + " has reached its maximum size of "
                + Page.start(maxPages)
                + " bytes. The last commit is unharmed; delete data, close long readers, change"
                + " less in one transaction, or open the store with a larger maxSize",
            null));
  }

  public StorageException noteFailure(StorageException failure) {
    wasFull |= failure instanceof StorageFullException;
    return failure;
  }

  /** Returns whether room has run out since the last call. */
  public boolean ranOut() {
    boolean result = wasFull;
    wasFull = false;
    return result;
  }
}
