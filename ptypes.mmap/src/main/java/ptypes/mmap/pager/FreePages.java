package ptypes.mmap.pager;

import java.util.Arrays;
import java.util.BitSet;
import java.util.TreeMap;
import ptypes.mmap.format.Entry;
import ptypes.mmap.format.Page;

/**
 * The pages of the file that the writer may use. None of this is stored: it is whatever the page
 * table does not reach.
 *
 * <p>A page that a commit replaces is seen by the versions from its birth to the one before that
 * commit. It waits with the newest of them that is <em>pinned</em>, and is free once none is. So an
 * old reader holds only the pages that it can see, however many commits follow.
 */
final class FreePages {
  private final BitSet free = new BitSet();

  /** Pairs of page and birth, by the version that holds them back. */
  private final TreeMap<Long, Longs> held = new TreeMap<>();

  private int count;
  private int noneFreeBelow = Page.FIRST;
  private int end;
  private Longs taken = new Longs();
  private Longs retired = new Longs();

  /** Holds the unused pages back at first, since another process may still read an old version. */
  FreePages(BitSet live, int end, long version) {
    this.end = end;
    for (int page = live.nextClearBit(Page.FIRST); page < end; page = live.nextClearBit(page + 1)) {
      retired.add(page);
      retired.add(0);
    }
    commit(version);
  }

  /** Returns a number above every page that would be handed out after this many single ones. */
  long endAfter(int pages) {
    return (long) end + Math.max(0, pages - count);
  }

  /** Returns how many pages wait for this version, and no newer one, to lose its pin. */
  int heldBy(long version) {
    Longs pages = held.get(version);
    return pages == null ? 0 : pages.size() / 2;
  }

  /** Takes the first run of this many pages, or returns -1 if it would pass {@code limit}. */
  int take(int pages, int limit) {
    int first = count == 0 ? -1 : free.nextSetBit(noneFreeBelow);
    noneFreeBelow = first < 0 ? end : first;
    while (pages > 1 && first >= 0) {
      int after = free.nextClearBit(first);
      if (after - first >= pages || after == end) {
        break;
      }
      first = free.nextSetBit(after);
    }
    first = first < 0 ? end : first;
    if (pages > Math.max(limit, end) - first) {
      return -1;
    }
    int reused = Math.min(pages, end - first);
    free.clear(first, first + reused);
    count -= reused;
    end += pages - reused;
    noteTaken(first, pages);
    return first;
  }

  /** Joins neighbouring runs, or the list would outgrow the Java heap in a huge transaction. */
  private void noteTaken(int first, int pages) {
    int last = taken.size() - 2;
    if (last >= 0 && taken.get(last) + taken.get(last + 1) == first) {
      taken.set(last + 1, taken.get(last + 1) + pages);
    } else {
      taken.add(first);
      taken.add(pages);
    }
  }

  /** Frees a page that no version sees. */
  void release(int page) {
    if (!free.get(page)) {
      free.set(page);
      count++;
      noneFreeBelow = Math.min(noneFreeBelow, page);
    }
  }

  /** Notes that the commit in the making no longer uses a page of the one before it. */
  void retire(Entry entry) {
    retired.add(entry.page());
    retired.add(entry.birth());
  }

  void commit(long version) {
    held.put(version - 1, retired);
    retired = new Longs();
    taken = new Longs();
  }

  void rollBack() {
    for (int i = 0; i < taken.size(); i += 2) {
      for (int page = 0; page < taken.get(i + 1); page++) {
        release((int) taken.get(i) + page);
      }
    }
    retired = new Longs();
    taken = new Longs();
  }

  /**
   * Frees what no pinned version sees.
   *
   * @param pinned versions in ascending order
   * @param allPinnedFrom a version from which on all count as pinned
   */
  void reclaim(long[] pinned, long allPinnedFrom) {
    for (var holder = held.lowerEntry(allPinnedFrom);
        holder != null;
        holder = held.lowerEntry(holder.getKey())) {
      int index = Arrays.binarySearch(pinned, holder.getKey());
      if (index < 0) {
        held.remove(holder.getKey());
        handDown(holder.getValue(), ~index == 0 ? -1 : pinned[~index - 1]);
      }
    }
  }

  private void handDown(Longs pages, long olderPin) {
    for (int i = 0; i < pages.size(); i += 2) {
      long birth = pages.get(i + 1);
      if (birth > olderPin) {
        release((int) pages.get(i));
      } else {
        Longs heir = held.computeIfAbsent(olderPin, _ -> new Longs());
        heir.add(pages.get(i));
        heir.add(birth);
      }
    }
  }
}
