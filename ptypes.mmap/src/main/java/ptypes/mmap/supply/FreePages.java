package ptypes.mmap.supply;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import ptypes.mmap.format.Page;

/**
 * The pages of the file that the writer may use. None of this is stored: it is whatever the page
 * table does not reach.
 *
 * <p>A page that a commit replaces is seen by the versions from its birth to the one before that
 * commit. It waits with the newest of them that is <em>pinned</em>, and is free once none is. So an
 * old reader holds only the pages that it can see, however many commits follow.
 */
public final class FreePages {
  private final PageSet free = new PageSet();

  /** In ascending order of versions. */
  private final List<Held> held = new ArrayList<>();

  private int count;
  private int end;

  /** Pairs of first page and length. */
  private final Longs taken = new Longs();

  private Longs retired = new Longs();

  /** How many calls are under way. Between calls, how many an {@link Error} has cut short. */
  private int unfinished;

  /** Pairs of page and birth, and the version that holds them back. */
  private record Held(long version, Longs pages) {}

  /** Holds the unused pages back at first, since another process may still read an old version. */
  public FreePages(BitSet live, int end, long version) {
    this.end = end;
    for (int page = live.nextClearBit(Page.FIRST); page < end; page = live.nextClearBit(page + 1)) {
      retire(page, 0);
    }
    commit(version);
  }

  /** Returns whether this can be believed. If not, the page table has to be read again. */
  public boolean isSound() {
    return unfinished == 0;
  }

  /** Returns a number above every page that is in use or held back. */
  public int end() {
    return end;
  }

  /** Returns a number above every page that would be handed out after this many single ones. */
  long endAfter(int pages) {
    return (long) end + Math.max(0, pages - count);
  }

  /**
   * Returns how many pages wait for the versions in a range, and no newer one, to lose their pins.
   */
  public int heldBy(long first, long last) {
    int pages = 0;
    for (Held holder : held) {
      pages += holder.version >= first && holder.version <= last ? holder.pages.size() / 2 : 0;
    }
    return pages;
  }

  /** Returns the first free page from {@code page} on. All from {@link #end} on are free. */
  public int nextFree(int page) {
    int next = free.next(page);
    return next < 0 ? Math.max(page, end) : next;
  }

  /** Returns how many pages below the {@link #end} are free. */
  int count() {
    return count;
  }

  /** Returns where the first free run of this many pages starts, from {@code page} on. */
  public int findRun(int page, int pages) {
    int first = nextFree(Math.min(page, end));
    while (pages > 1 && first < end) {
      int wanted = (int) Math.min((long) first + pages, end);
      int gap = free.nextGap(first, wanted);
      if (gap == wanted) {
        break;
      }
      first = nextFree(gap);
    }
    return first;
  }

  /** Takes the run that {@link #findRun} finds, or returns -1 if it would pass {@code limit}. */
  int take(int from, int pages, int limit) {
    int first = findRun(from, pages);
    if (pages > Math.max(limit, end) - first) {
      return -1;
    }
    unfinished++;
    int reused = Math.min(pages, end - first);
    for (int page = first; page < first + reused; page++) {
      free.remove(page);
    }
    count -= reused;
    end += pages - reused;
    noteTaken(first, pages);
    unfinished--;
    return first;
  }

  /** Joins neighbouring runs, or the list would outgrow the Java heap in a huge transaction. */
  private void noteTaken(int first, int pages) {
    int last = taken.size() - 2;
    if (last >= 0 && taken.get(last) + taken.get(last + 1) == first) {
      taken.set(last + 1, taken.get(last + 1) + pages);
    } else {
      taken.add(first, pages);
    }
  }

  /** Frees a page that no version sees. */
  void release(int page) {
    if (!free.contains(page)) {
      unfinished++;
      free.add(page);
      count++;
      unfinished--;
    }
  }

  /** Notes that the commit in the making no longer uses a page. */
  public void retire(int page, long birth) {
    retired.add(page, birth);
  }

  /** Lowers the {@link #end} as far as the pages below it are free. */
  public void trim() {
    unfinished++;
    while (free.contains(end - 1)) {
      free.remove(--end);
      count--;
    }
    unfinished--;
  }

  public void commit(long version) {
    held.add(new Held(version - 1, retired));
    retired = new Longs();
    taken.clear();
  }

  public void rollBack() {
    for (int i = 0; i < taken.size(); i += 2) {
      for (int page = 0; page < taken.get(i + 1); page++) {
        release((int) taken.get(i) + page);
      }
    }
    retired.clear();
    taken.clear();
  }

  /** Frees what no pinned version sees. */
  public void reclaim(Pinned pinned) {
    unfinished++;
    int kept = 0;
    for (int i = 0; i < held.size(); i++) {
      Held holder = held.get(i);
      long heir = pinned.newestUpTo(holder.version);
      if (heir == holder.version) {
        held.set(kept++, holder);
        continue;
      }
      boolean holdsAlready = kept > 0 && held.get(kept - 1).version == heir;
      Longs inherited = holdsAlready ? held.get(kept - 1).pages : new Longs();
      handDown(holder.pages, heir, inherited);
      if (!holdsAlready && inherited.size() > 0) {
        held.set(kept++, new Held(heir, inherited));
      }
    }
    while (held.size() > kept) {
      held.removeLast();
    }
    unfinished--;
  }

  private void handDown(Longs pages, long heir, Longs inherited) {
    for (int i = 0; i < pages.size(); i += 2) {
      if (pages.get(i + 1) > heir) {
        release((int) pages.get(i));
      } else {
        inherited.add(pages.get(i), pages.get(i + 1));
      }
    }
  }
}
