package ptypes.mmap.pager;

import java.io.IOException;
import java.util.Arrays;
import ptypes.mmap.disk.Failures;
import ptypes.mmap.file.StoreFile;
import ptypes.mmap.format.Page;
import ptypes.mmap.supply.FreePages;
import ptypes.mmap.supply.Pinned;

/** The pages of the file that the latest commit does not use, as one draft finds them. */
public final class Spare {
  private final Draft draft;
  private final StoreFile file;
  private final FreePages free;
  private final Pinned pinned;
  private boolean hasErased;

  /** The version from which on no commit reaches further into the file than the latest does. */
  private final long trimmedSince;

  Spare(Draft draft, Pinned pinned, long trimmedSince) {
    this.draft = draft;
    this.file = draft.file;
    this.free = draft.shop.free;
    this.pinned = pinned;
    this.trimmedSince = trimmedSince;
  }

  public long oldestPin() {
    return pinned.oldest();
  }

  /** Has the draft disown the free pages at the end of the file. */
  public void disownEnd() {
    draft.filePages = Math.min(draft.filePages, free.end());
  }

  /** Returns whether the gaps between the pages in use are worth moving pages again. */
  public boolean hasWideGaps() {
    int live = draft.base().record().livePages();
    return free.end() - Page.FIRST - live > live / 16;
  }

  /** Readers and recovery take a file that is shorter than their commit says for a damaged one. */
  private boolean mayCut() {
    return pinned.oldest() >= trimmedSince;
  }

  private int neededPages() {
    return Math.max(free.end(), draft.base().record().filePages());
  }

  /**
   * Returns the bytes that can be neither erased nor cut off while older versions are being read.
   */
  public long bytesKeptBefore(long version) {
    long tail = mayCut() ? 0 : file.length() - Page.start(neededPages());
    return Page.start(free.heldBy(0, version - 1)) + tail;
  }

  /** Cuts off the end, unless a reader needs it. Returns false if the system refuses. */
  public boolean cut() {
    try {
      return !mayCut() || file.length() <= Page.start(neededPages()) || file.shrink(neededPages());
    } catch (IOException e) {
      throw Failures.of("shorten", file.path(), e);
    }
  }

  /** Zeroes some free pages from this one on. Returns where to go on, or -1 at the file's end. */
  public int erase(int from, int count) {
    long end = file.length() >>> Page.SHIFT;
    byte[] content = new byte[Page.SIZE];
    byte[] zeros = new byte[Page.SIZE];
    int page = free.nextFree(from);
    try {
      for (int i = 0; i < count && page < end; i++, page = free.nextFree(page + 1)) {
        // A hole reads as zeros and stays a hole.
        file.disk().read(Page.start(page), content);
        if (!Arrays.equals(content, zeros)) {
          file.disk().write(Page.start(page), zeros, Page.SIZE);
          hasErased = true;
        }
      }
    } catch (IOException e) {
      throw Failures.of("erase free pages of", file.path(), e);
    }
    return page < end ? page : -1;
  }

  public boolean hasErased() {
    return hasErased;
  }
}
