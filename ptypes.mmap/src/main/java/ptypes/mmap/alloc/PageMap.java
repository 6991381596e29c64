package ptypes.mmap.alloc;

import ptypes.api.heap.Space;
import ptypes.mmap.format.Page;
import ptypes.mmap.pager.Pages;

/**
 * Says what each logical page is used for. The allocator's state follows the anchor:
 *
 * <pre>
 * 256         264        392              520             776
 * | usedBytes | segments | free-run lists | size-class lists |
 * </pre>
 *
 * <p>Each page has a descriptor, kept apart from the page so that no data can pose as one. They lie
 * in segments that double in size. Only the first page of a run has one that is not zero, and the
 * last page of a free run.
 *
 * <pre>
 * 0      1           2      4        8          12     16               48
 * | kind | sizeClass | used | length | previous | next | a bit per block |
 * </pre>
 */
public final class PageMap {
  static final long USED_BYTES = Space.ANCHOR + 256;
  static final long SEGMENTS = Space.ANCHOR + 264;
  static final long RUN_LISTS = Space.ANCHOR + 392;
  static final long CLASS_LISTS = Space.ANCHOR + 520;
  static final int RUN_LIST_COUNT = 31;
  static final int FIRST_PAGE = 2;

  static final int KIND = 0;
  static final int SIZE_CLASS = 1;
  static final int USED = 2;
  static final int LENGTH = 4;
  static final int PREVIOUS = 8;
  static final int NEXT = 12;
  static final int BITMAP = 16;
  static final int DESCRIPTOR_SIZE = 48;

  static final byte NONE = 0;
  static final byte FREE_RUN = 1;
  static final byte FREE_RUN_END = 2;
  static final byte SMALL_DATA = 3;
  static final byte SMALL_OBJECTS = 4;
  static final byte LARGE_DATA = 5;
  static final byte LARGE_OBJECT = 6;

  private static final int FIRST_SEGMENT_BITS = 8;

  private PageMap() {}

  static int segmentOf(long page) {
    return Long.SIZE - Long.numberOfLeadingZeros(page >>> FIRST_SEGMENT_BITS);
  }

  /** Returns the first page that a segment describes. */
  static long firstPageOf(int segment) {
    return segment == 0 ? 0 : 1L << (FIRST_SEGMENT_BITS + segment - 1);
  }

  /** Returns how many pages a segment takes itself. */
  static int segmentPages(int segment) {
    return (int) Page.countFor((firstPageOf(segment + 1) - firstPageOf(segment)) * DESCRIPTOR_SIZE);
  }

  static long segmentEntry(int segment) {
    return SEGMENTS + (long) segment * Integer.BYTES;
  }

  static long descriptor(Pages pages, int page) {
    if (page < FIRST_PAGE || page >= pages.logicalPages()) {
      throw pages.corrupt(Page.start(page), "the allocator lists a page outside the store");
    }
    int segment = segmentOf(page);
    long start = Page.start(pages.getInt(segmentEntry(segment)));
    return start + (page - firstPageOf(segment)) * DESCRIPTOR_SIZE;
  }

  static long runList(int pages) {
    return RUN_LISTS + (31L - Integer.numberOfLeadingZeros(pages)) * Integer.BYTES;
  }

  static long classList(byte kind, int sizeClass) {
    return CLASS_LISTS + (sizeClass * 2L + kind - SMALL_DATA) * Integer.BYTES;
  }

  static boolean isSmall(byte kind) {
    return kind == SMALL_DATA || kind == SMALL_OBJECTS;
  }

  static boolean isLarge(byte kind) {
    return kind == LARGE_DATA || kind == LARGE_OBJECT;
  }

  static int sizeClass(Pages pages, long descriptor) {
    int sizeClass = pages.getByte(descriptor + SIZE_CLASS);
    if (sizeClass < 0 || sizeClass >= SizeClasses.COUNT) {
      throw pages.corrupt(descriptor, "a page has the unknown size class " + sizeClass);
    }
    return sizeClass;
  }

  /** Returns the length of the run that starts at {@code page}. */
  static int runLength(Pages pages, int page, long descriptor) {
    int length = pages.getInt(descriptor + LENGTH);
    if (length < 1 || length > pages.logicalPages() - page) {
      throw pages.corrupt(Page.start(page), "a run of " + length + " pages does not fit");
    }
    return length;
  }

  static long bitmapWord(long descriptor, int block) {
    return descriptor + BITMAP + (long) (block >>> 6) * Long.BYTES;
  }

  public static long usedBytes(Pages pages) {
    return pages.getLong(USED_BYTES);
  }

  /** Returns the size of the block that starts at {@code address}, or zero if none does. */
  public static long blockSize(Pages pages, long address) {
    if (address < Page.start(FIRST_PAGE) || address >= Page.start(pages.logicalPages())) {
      return 0;
    }
    int page = (int) (address >>> Page.SHIFT);
    int offset = (int) address & Page.MASK;
    long descriptor = descriptor(pages, page);
    byte kind = pages.getByte(descriptor + KIND);
    if (isSmall(kind)) {
      int size = SizeClasses.size(sizeClass(pages, descriptor));
      int block = offset / size;
      boolean taken = (pages.getLong(bitmapWord(descriptor, block)) & (1L << block)) != 0;
      return taken && block * size == offset && offset + size <= Page.SIZE ? size : 0;
    }
    return isLarge(kind) && offset == 0 ? Page.start(runLength(pages, page, descriptor)) : 0;
  }

  /** Returns the address of the first block that starts at {@code address} or later, or zero. */
  public static long nextBlock(Pages pages, long address) {
    for (long from = Math.max(address, Page.start(FIRST_PAGE));
        from < Page.start(pages.logicalPages()); ) {
      int page = (int) (from >>> Page.SHIFT);
      int offset = (int) from & Page.MASK;
      long descriptor = descriptor(pages, page);
      byte kind = pages.getByte(descriptor + KIND);
      int found = isSmall(kind) ? nextSmallBlock(pages, descriptor, offset) : -1;
      if (found >= 0 || (isLarge(kind) && offset == 0)) {
        return Page.start(page) + Math.max(found, 0);
      }
      boolean isRun = kind == FREE_RUN || isLarge(kind);
      from = Page.start(page + (isRun ? runLength(pages, page, descriptor) : 1));
    }
    return 0;
  }

  /** Returns the offset of the first block in a page from {@code offset} on, or -1. */
  private static int nextSmallBlock(Pages pages, long descriptor, int offset) {
    int size = SizeClasses.size(sizeClass(pages, descriptor));
    for (int block = Math.ceilDiv(offset, size);
        (block + 1) * size <= Page.SIZE;
        block = (block | 63) + 1) {
      long later = pages.getLong(bitmapWord(descriptor, block)) >>> block;
      if (later != 0) {
        int found = (block + Long.numberOfTrailingZeros(later)) * size;
        return found + size <= Page.SIZE ? found : -1;
      }
    }
    return -1;
  }

  public static boolean isObject(Pages pages, long address) {
    if (blockSize(pages, address) == 0) {
      return false;
    }
    byte kind = pages.getByte(descriptor(pages, (int) (address >>> Page.SHIFT)) + KIND);
    return kind == SMALL_OBJECTS || kind == LARGE_OBJECT;
  }
}
