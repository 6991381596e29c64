package ptypes.mmap.alloc;

import static ptypes.mmap.alloc.PageMap.KIND;
import static ptypes.mmap.alloc.PageMap.SIZE_CLASS;
import static ptypes.mmap.alloc.PageMap.USED;
import static ptypes.mmap.alloc.PageMap.USED_BYTES;
import static ptypes.mmap.alloc.PageMap.bitmapWord;
import static ptypes.mmap.alloc.PageMap.classList;
import static ptypes.mmap.alloc.PageMap.descriptor;

import java.util.function.LongPredicate;
import ptypes.mmap.format.Page;
import ptypes.mmap.pager.Draft;
import ptypes.mmap.pager.Ranges;

/**
 * Allocates and frees blocks. A small block shares a page with others of its size class, and a page
 * with room is on that class's list. A large one is a run of pages.
 */
public final class Allocator {
  private Allocator() {}

  /** Returns the address of a block of zeros. */
  public static long allocate(Draft draft, long size, boolean object) {
    if (size <= SizeClasses.MAX_SIZE) {
      byte kind = object ? PageMap.SMALL_OBJECTS : PageMap.SMALL_DATA;
      return allocateSmall(draft, kind, SizeClasses.of((int) size));
    }
    long pages = Page.countFor(size);
    int page = Runs.take(draft, pages);
    Runs.describe(draft, page, object ? PageMap.LARGE_OBJECT : PageMap.LARGE_DATA, (int) pages);
    account(draft, pages << Page.SHIFT);
    return Page.start(page);
  }

  private static long allocateSmall(Draft draft, byte kind, int sizeClass) {
    long list = classList(kind, sizeClass);
    int page = draft.getInt(list);
    if (page == 0) {
      page = Runs.take(draft, 1);
      draft.putByte(descriptor(draft, page) + KIND, kind);
      draft.putByte(descriptor(draft, page) + SIZE_CLASS, (byte) sizeClass);
      PageLists.push(draft, list, page);
    }
    long descriptor = descriptor(draft, page);
    int capacity = SizeClasses.blocksPerPage(sizeClass);
    int block = firstFreeBlock(draft, descriptor, capacity);
    if (block >= capacity || draft.getShort(descriptor + KIND) != (sizeClass << 8 | kind)) {
      throw draft.corrupt(Page.start(page), "a page is on the wrong list of the allocator");
    }
    long word = bitmapWord(descriptor, block);
    draft.putLong(word, draft.getLong(word) | 1L << block);
    int used = draft.getShort(descriptor + USED) + 1;
    draft.putShort(descriptor + USED, (short) used);
    if (used == capacity) {
      PageLists.remove(draft, list, page);
    }
    int size = SizeClasses.size(sizeClass);
    account(draft, size);
    long address = Page.start(page) + (long) block * size;
    Ranges.clear(draft, address, size);
    return address;
  }

  private static int firstFreeBlock(Draft draft, long descriptor, int capacity) {
    for (int block = 0; block < capacity; block += Long.SIZE) {
      long free = ~draft.getLong(bitmapWord(descriptor, block));
      if (free != 0) {
        return block + Long.numberOfTrailingZeros(free);
      }
    }
    return capacity;
  }

  /** Frees a block. Its bytes are left alone, so that freeing copies no page of data. */
  public static void free(Draft draft, long address) {
    long size = PageMap.blockSize(draft, address);
    if (size == 0) {
      throw draft.corrupt(address, "a block that is to be freed is not allocated");
    }
    account(draft, -size);
    int page = (int) (address >>> Page.SHIFT);
    if (size >= Page.SIZE) {
      Runs.release(draft, page, (int) (size >>> Page.SHIFT));
      return;
    }
    long descriptor = descriptor(draft, page);
    int block = ((int) address & Page.MASK) / (int) size;
    long word = bitmapWord(descriptor, block);
    draft.putLong(word, draft.getLong(word) & ~(1L << block));
    int used = draft.getShort(descriptor + USED) - 1;
    draft.putShort(descriptor + USED, (short) used);
    int sizeClass = PageMap.sizeClass(draft, descriptor);
    long list = classList(draft.getByte(descriptor + KIND), sizeClass);
    if (used == 0) {
      PageLists.remove(draft, list, page);
      Runs.release(draft, page, 1);
    } else if (used == SizeClasses.blocksPerPage(sizeClass) - 1) {
      PageLists.push(draft, list, page);
    }
  }

  /** Frees every block that {@code live} rejects. */
  public static void sweep(Draft draft, LongPredicate live) {
    for (int page = PageMap.FIRST_PAGE; page < draft.logicalPages(); ) {
      long descriptor = descriptor(draft, page);
      byte kind = draft.getByte(descriptor + KIND);
      boolean run = kind == PageMap.FREE_RUN || PageMap.isLarge(kind);
      int pages = run ? PageMap.runLength(draft, page, descriptor) : 1;
      if (PageMap.isSmall(kind)) {
        sweepPage(draft, page, descriptor, live);
      } else if (PageMap.isLarge(kind) && !live.test(Page.start(page))) {
        free(draft, Page.start(page));
      }
      page += pages;
    }
  }

  private static void sweepPage(Draft draft, int page, long descriptor, LongPredicate live) {
    int sizeClass = PageMap.sizeClass(draft, descriptor);
    for (int first = 0; first < SizeClasses.blocksPerPage(sizeClass); first += Long.SIZE) {
      for (long bits = draft.getLong(bitmapWord(descriptor, first)); bits != 0; bits &= bits - 1) {
        long block = (long) first + Long.numberOfTrailingZeros(bits);
        long address = Page.start(page) + block * SizeClasses.size(sizeClass);
        if (!live.test(address)) {
          free(draft, address);
        }
      }
    }
  }

  private static void account(Draft draft, long bytes) {
    draft.putLong(USED_BYTES, draft.getLong(USED_BYTES) + bytes);
  }
}
