package ptypes.mmap.pager;

import ptypes.mmap.format.Page;

/** The memory budget for changed pages, reused from one write transaction to the next. */
final class Buffers {
  /** The pages that are kept between transactions. A small heap may have many stores open. */
  final int kept;

  /** Indexed by {@code ~place}. Buffer 0 is the page of zeros. */
  final byte[][] pages;

  private final int[] returned;
  private int returnedCount;
  private int handedOut;
  private int created;

  Buffers(int budget) {
    kept = Math.max(16, budget / 64);
    pages = new byte[budget + 1][];
    pages[0] = new byte[Page.SIZE];
    returned = new int[budget];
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
    if (handedOut == created) {
      pages[created + 1] = new byte[Page.SIZE];
      created++;
    }
    handedOut++;
    return ~handedOut;
  }

  void release(int place) {
    returned[returnedCount++] = place;
  }

  /** Takes every buffer back, and lets go of those that only a large transaction needs. */
  void reset() {
    handedOut = 0;
    returnedCount = 0;
    while (created > kept) {
      pages[created--] = pages[0];
    }
  }
}
