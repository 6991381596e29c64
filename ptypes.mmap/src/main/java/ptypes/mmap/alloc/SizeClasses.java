package ptypes.mmap.alloc;

import ptypes.mmap.format.Page;

/** The sizes that small blocks come in. A page holds blocks of one size. */
final class SizeClasses {
  /** Steps of 8 up to 128, and then the largest size for each of some counts a page. */
  private static final int[] SIZES = {
    16, 24, 32, 40, 48, 56, 64, 72, 80, 88, 96, 104, 112, 120, 128, 144, 160, 176, 192, 224, 256,
    288, 336, 408, 448, 512, 584, 680, 816, 1024, 1360, 2048
  };

  static final int COUNT = SIZES.length;
  static final int MAX_SIZE = SIZES[COUNT - 1];

  private static final byte[] BY_WORDS = new byte[MAX_SIZE / Long.BYTES + 1];

  static {
    byte sizeClass = 0;
    for (int words = 0; words < BY_WORDS.length; words++) {
      if (words * Long.BYTES > SIZES[sizeClass]) {
        sizeClass++;
      }
      BY_WORDS[words] = sizeClass;
    }
  }

  private SizeClasses() {}

  static int of(int size) {
    return BY_WORDS[(size + Long.BYTES - 1) / Long.BYTES];
  }

  static int size(int sizeClass) {
    return SIZES[sizeClass];
  }

  static int blocksPerPage(int sizeClass) {
    return Page.SIZE / SIZES[sizeClass];
  }
}
