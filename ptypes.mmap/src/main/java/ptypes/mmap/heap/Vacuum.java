package ptypes.mmap.heap;

import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import ptypes.api.StorageFullException;
import ptypes.api.VacuumReport;
import ptypes.mmap.alloc.PageMap;
import ptypes.mmap.format.Page;
import ptypes.mmap.lock.Patience;
import ptypes.mmap.log.CommitLog;
import ptypes.mmap.pager.Draft;
import ptypes.mmap.pager.Relocation;
import ptypes.mmap.pager.Relocation.Task;
import ptypes.mmap.pager.Spare;

/**
 * Moves the pages at the end of the file into the gaps below, cuts that end off, and erases the
 * gaps that remain. It works in short transactions, so that writers go on between them.
 */
final class Vacuum {
  private static final int PAGES_MOVED_PER_STEP = 512;
  private static final int PAGES_SEEN_PER_STEP = 32_768;

  /** How long to wait for a reader that holds pages back, before working round it. */
  private static final Duration PATIENCE = Duration.ofSeconds(1);

  private final WritableHeap heap;
  private final CommitLog log;
  private Duration patience = PATIENCE;

  private record Report(
      long bytesBefore,
      long bytesAfter,
      long bytesKeptForReaders,
      boolean canShorten,
      List<String> unerasedTypes)
      implements VacuumReport {}

  Vacuum(WritableHeap heap, CommitLog log) {
    this.heap = heap;
    this.log = log;
  }

  VacuumReport run(Supplier<List<String>> first) {
    long before = step(_ -> heap.file.length());
    List<String> unerasedTypes = first.get();
    awaitOlderReaders();
    moveDown();
    try (MappedSpace space = heap.begin("vacuum").space()) {
      heap.pager.spare(space.writable()).disownEnd();
      space.commit();
    }
    long version = awaitOlderReaders();
    // Counted first: a reader may end while the erasing passes its pages by.
    long kept = step(spare -> spare.bytesKeptBefore(version));
    boolean canShorten = step(Spare::cut);
    long end = step(_ -> heap.file.length()) >>> Page.SHIFT;
    for (int page = Page.FIRST; page >= 0 && page < end; ) {
      int from = page;
      page = step(spare -> erase(spare, from));
    }
    return new Report(before, step(_ -> heap.file.length()), kept, canShorten, unerasedTypes);
  }

  /**
   * Most files are done after the first round. But a block that must stay in one piece may find no
   * gap. The single pages are then packed so tightly that only such blocks lie beyond them, and
   * those slide down. One that is longer than the gap below it has to step aside and come back.
   */
  private void moveDown() {
    try {
      Relocation first = round(Task.EVERYTHING, pagesInUse());
      if (step(Spare::hasWideGaps)) {
        long packed = first.tightestTarget(pagesInUse());
        round(Task.SINGLE_PAGES, packed);
        round(Task.BLOCKS, packed);
        // Nothing could come back while a reader holds the pages that it left.
        if (!patience.isZero() && step(Spare::hasWideGaps)) {
          stepAside(packed);
          round(Task.BLOCKS, packed);
        }
      }
      round(Task.EVERYTHING, pagesInUse());
    } catch (StorageFullException _) {
      // What has been freed so far can still be cut off and erased.
    }
  }

  private void stepAside(long packed) {
    try {
      round(Task.BLOCKS_ASIDE, packed);
    } catch (StorageFullException _) {
      awaitOlderReaders(); // Those that found room must still come back.
    }
  }

  private long pagesInUse() {
    return (long) Page.FIRST + log.latest().record().livePages();
  }

  private Relocation round(Task task, long target) {
    Relocation relocation = new Relocation(task, target);
    // Both here and when erasing, what writers add meanwhile is not chased.
    long end = log.latest().record().logicalPages();
    for (long page = 0; page >= 0 && page < end; ) {
      long from = page;
      page = inTurn(draft -> moveSome(relocation, draft, from));
    }
    awaitOlderReaders();
    return relocation;
  }

  /** Returns the logical page to go on from, or -1 at the end of the address space. */
  private static long moveSome(Relocation relocation, Draft draft, long from) {
    relocation.begin(draft);
    // A writer may have put a block across the place where the last step ended.
    long page = from;
    while (PageMap.blockSize(draft, page << Page.SHIFT) == 0 && relocation.followsOn(page)) {
      page--;
    }
    while (page < draft.logicalPages()) {
      if (page > from
          && (page - from >= PAGES_SEEN_PER_STEP || relocation.moved() >= PAGES_MOVED_PER_STEP)) {
        return page;
      }
      int pages = (int) (PageMap.blockSize(draft, page << Page.SHIFT) >>> Page.SHIFT);
      page += relocation.move(page, pages);
    }
    return -1;
  }

  private int erase(Spare spare, int from) {
    int next = spare.erase(from, PAGES_MOVED_PER_STEP);
    if (spare.hasErased()) {
      log.flushFile();
    }
    return next;
  }

  /**
   * Flushes, waits a little for the readers of all but the last commit, and returns its version.
   */
  private long awaitOlderReaders() {
    long version = log.latest().version();
    heap.sync();
    Patience wait = new Patience(patience);
    while (step(spare -> spare.oldestPin() < version)) {
      if (!wait.pause()) {
        patience = Duration.ZERO;
        break;
      }
    }
    return version;
  }

  private <T> T step(Function<Spare, T> work) {
    return inTurn(draft -> work.apply(heap.pager.spare(draft)));
  }

  /** Flushes what it commits, which frees the pages that were left and keeps each flush short. */
  private <T> T inTurn(Function<Draft, T> work) {
    Writing writing = heap.begin("vacuum");
    try (MappedSpace space = writing.space()) {
      T result = work.apply(writing.pages());
      space.commit();
      if (log.latest().version() > writing.pages().base().version()) {
        heap.sync();
      }
      return result;
    }
  }
}
