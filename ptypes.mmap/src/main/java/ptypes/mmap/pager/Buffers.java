package ptypes.mmap.pager;

import ptypes.mmap.format.Page;

/**
 * The memory budget for changed pages, reused from one write transaction to the next.
 *
 * <p>The first buffers are an array each. The rest lie side by side in <em>slabs</em>, which soon
 * are so large that Java's collector leaves them where they are. Copying them all would be the
 * longest pause of a large transaction. A buffer's place is {@code ~(array << SLAB_BITS | page)}.
 */
@SuppressWarnings("ReferenceEquality") // It matters which array a page is, not what it holds.
final class Buffers {
  private static final int SINGLES = 256;
  private static final int SLAB_BITS = 9;

  /** With its header, an array of this many pages just fits in whole regions of the Java heap. */
  private static final int MAX_SLAB = (1 << SLAB_BITS) - 1;

  /** The pages that are kept between transactions. A small heap may have many stores open. */
  final int kept;

  /** Array 0 is the page of zeros. */
  final byte[][] arrays;

  private final byte[] scratch = new byte[Page.SIZE];
  private final int[] returned;
  private int returnedCount;
  private int handedOut;

  /** The complement of the last place that was handed out for the first time. */
  private int last;

  private int created;

  Buffers(int budget) {
    kept = Math.clamp(budget / 64, 16, SINGLES);
    // Besides the singles and the full slabs: the zeros, the slabs that double, and one cut short.
    arrays = new byte[Math.min(budget, SINGLES) + budget / MAX_SLAB + SLAB_BITS][];
    arrays[0] = new byte[Page.SIZE];
    returned = new int[budget];
  }

  /** Returns the index of the array that holds a buffer. */
  static int arrayOf(int place) {
    return ~place >>> SLAB_BITS;
  }

  /** Returns where a buffer starts in its array. */
  static int startOf(int place) {
    return (~place & MAX_SLAB) << Page.SHIFT;
  }

  int inUse() {
    return handedOut - returnedCount;
  }

  boolean isExhausted() {
    return inUse() == returned.length;
  }

  boolean isHalfFree() {
    return inUse() < returned.length / 2;
  }

  /** Returns the place of a buffer with any content. */
  int take() {
    if (returnedCount > 0) {
      return returned[--returnedCount];
    }
    int array = arrayOf(~last);
    if (startOf(~last) + Page.SIZE < arrays[array].length) {
      last++;
    } else {
      if (array == created) {
        arrays[array + 1] = new byte[pagesOfNextArray() * Page.SIZE];
        created++;
      }
      last = (array + 1) << SLAB_BITS;
    }
    handedOut++;
    return ~last;
  }

  /** Slabs double, so that a transaction never pays for much more than it uses. */
  private int pagesOfNextArray() {
    int before = arrays[created].length / Page.SIZE;
    int pages = handedOut < SINGLES ? 1 : Math.min(2 * before + 1, MAX_SLAB);
    return Math.min(pages, returned.length - handedOut);
  }

  /** Returns an array of one page to {@link #fill} a buffer from: its own, if it has one. */
  byte[] pageFor(int place) {
    byte[] array = arrays[arrayOf(place)];
    return array.length == Page.SIZE ? array : scratch;
  }

  void fill(int place, byte[] content) {
    byte[] array = arrays[arrayOf(place)];
    if (array != content) {
      System.arraycopy(content, 0, array, startOf(place), Page.SIZE);
    }
  }

  /** Returns what a buffer holds as an array of one page, which is good until the next call. */
  byte[] content(int place) {
    byte[] page = pageFor(place);
    if (page == scratch) {
      System.arraycopy(arrays[arrayOf(place)], startOf(place), page, 0, Page.SIZE);
    }
    return page;
  }

  void release(int place) {
    returned[returnedCount++] = place;
  }

  /** Takes every buffer back, and lets go of those that only a large transaction needs. */
  void reset() {
    handedOut = 0;
    returnedCount = 0;
    last = 0;
    while (created > kept) {
      arrays[created--] = arrays[0];
    }
  }
}
