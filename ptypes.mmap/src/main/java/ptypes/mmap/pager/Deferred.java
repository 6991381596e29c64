package ptypes.mmap.pager;

import java.util.ArrayDeque;
import ptypes.mmap.format.Entry;

/**
 * The pages that commits have left to the backlog, whose places are kept out of the cache
 * meanwhile. Entering them once they are in the file spares their next reader the work of a first
 * touch.
 */
final class Deferred {
  private final ArrayDeque<Written> pages = new ArrayDeque<>();

  private record Written(int leaf, int index, Entry entry) {}

  void add(int leaf, int index, Entry entry) {
    pages.add(new Written(leaf, index, entry));
  }

  void enterFlushed(Snapshot latest, long flushedVersion) {
    while (!pages.isEmpty() && pages.getFirst().entry.birth() <= flushedVersion) {
      Written page = pages.removeFirst();
      int[] leaf = page.leaf < latest.places.length ? latest.places[page.leaf] : Pages.UNKNOWN_LEAF;
      if (leaf[Pages.SOURCE] != 0 && latest.entry(leaf, page.index).isSame(page.entry)) {
        leaf[page.index] = page.entry.page();
      }
    }
  }
}
