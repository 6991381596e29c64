package ptypes.mmap.file;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import ptypes.mmap.format.Page;

/**
 * Knows which pages the disk has found room for. A write through the mapping cannot report a full
 * disk, so it is safe only where no room is needed.
 *
 * <p>That the page itself has room is not enough. Linux caches a file in folios of up to 2 MiB, and
 * a write to any part of one takes room for all of it. So pages are judged by the <em>chunk</em>.
 */
public final class Backing {
  public static final int CHUNK_PAGES = 512;

  private final StoreFile file;
  private final BitSet backed = new BitSet();

  /** For each chunk, how many of its pages are known to have room. */
  private int[] counts = new int[1];

  Backing(StoreFile file) {
    this.file = file;
    // The commit slots were written whole at creation, and a flusher may be writing one at any
    // time.
    add(1, Page.FIRST);
  }

  /** Takes note of pages that have been written. */
  public void add(int first, int end) {
    if (end > (long) counts.length * CHUNK_PAGES) {
      counts = Arrays.copyOf(counts, 2 * (end / CHUNK_PAGES + 1));
    }
    for (int page = first; page < end; page++) {
      if (!backed.get(page)) {
        backed.set(page);
        counts[page / CHUNK_PAGES]++;
      }
    }
  }

  void forgetFrom(int page) {
    backed.clear(page, Integer.MAX_VALUE);
    int last = page / CHUNK_PAGES;
    if (last < counts.length) {
      Arrays.fill(counts, last, counts.length, 0);
      counts[last] = backed.get(last * CHUNK_PAGES, page).cardinality();
    }
  }

  /** Returns whether a page can be written through the mapping. */
  public boolean isMappable(int page) {
    int chunk = page / CHUNK_PAGES;
    return chunk < counts.length && counts[chunk] >= endOf(chunk) - chunk * CHUNK_PAGES;
  }

  /** Tries to make a page mappable, provided that it has been written before. */
  public boolean tryMakeMappable(int page) {
    try {
      if (backed.get(page)) {
        makeMappable(page);
      }
    } catch (IOException _) {
      // A system call can still write the page, or will say why not.
    }
    return isMappable(page);
  }

  /** Fills the holes around a page. What looks like one may be a page that a reader holds. */
  public void makeMappable(int page) throws IOException {
    if (isMappable(page)) {
      return;
    }
    file.backlog().drain(); // Or a page could be read here, written there, and written back here.
    int chunk = page / CHUNK_PAGES;
    int start = chunk * CHUNK_PAGES;
    BitSet holes = backed.get(start, endOf(chunk));
    holes.flip(0, endOf(chunk) - start);
    for (int first = holes.nextSetBit(0); first >= 0; ) {
      int end = holes.nextClearBit(first);
      byte[] same = new byte[(end - first) * Page.SIZE];
      file.disk().read(Page.start(start + first), same);
      file.disk().write(Page.start(start + first), same, same.length);
      add(start + first, start + end);
      first = holes.nextSetBit(end);
    }
    counts[chunk] = endOf(chunk) - start;
  }

  private int endOf(int chunk) {
    return (int) Math.min((chunk + 1L) * CHUNK_PAGES, file.filePages());
  }
}
