package ptypes.mmap.pager;

import ptypes.mmap.format.Entry;
import ptypes.mmap.format.Page;

/**
 * Brings in the pages that one transaction is the first to touch.
 *
 * <p>A fault on a mapping reads the disk's whole read-ahead window, which can be megabytes. That is
 * right for a scan and ruinous for a lookup. So pages are asked for one by one, until the
 * transaction has shown itself to be a scan.
 */
final class Loader {
  /** Reading this many pages in a row takes several times as long as reading one. */
  private static final int PAGES_PER_SEEK = 512;

  private static final int STREAMS = 4;
  private static final int STREAM_REACH = 32;
  private static final int STREAM_LENGTH = 16;

  /** Beside a busy writer most transactions verify a page, and a new array would double that. */
  private static final ThreadLocal<byte[]> SCRATCH = new ThreadLocal<>();

  /** For a page that is only verified. */
  final byte[] scratch = scratchOfThisThread();

  private final Snapshot snapshot;
  private final int filePages;
  private final int[] streamEnds = new int[STREAMS];
  private final int[] streamLengths = new int[STREAMS];
  private int loads;
  private int streams;

  Loader(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.filePages = snapshot.record().filePages();
  }

  private static byte[] scratchOfThisThread() {
    byte[] page = SCRATCH.get();
    if (page == null) {
      page = new byte[Page.SIZE];
      SCRATCH.set(page);
    }
    return page;
  }

  /** Copies and verifies a page that may not be in memory. */
  void load(Entry entry, byte[] target) {
    if (!entry.isAbsent() && !isScanning(entry.page())) {
      snapshot.fetch(entry);
    }
    snapshot.load(entry, target);
  }

  /** A scan in any order soon pays for the whole file, and one in order for the next window. */
  private boolean isScanning(int page) {
    if (++loads > filePages / PAGES_PER_SEEK) {
      return true;
    }
    for (int i = 0; i < STREAMS; i++) {
      if (Math.abs(page - streamEnds[i]) <= STREAM_REACH) {
        streamEnds[i] = page;
        return ++streamLengths[i] >= STREAM_LENGTH;
      }
    }
    int oldest = streams++ % STREAMS;
    streamEnds[oldest] = page;
    streamLengths[oldest] = 1;
    return false;
  }
}
