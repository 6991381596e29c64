package ptypes.mmap.alloc;

import static ptypes.mmap.alloc.PageMap.KIND;
import static ptypes.mmap.alloc.PageMap.descriptor;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import ptypes.api.CorruptStorageException;
import ptypes.mmap.format.Page;
import ptypes.mmap.pager.Pages;

/** Verifies that descriptors, lists and the count of used bytes agree. */
public final class AllocatorCheck {
  private final Pages pages;
  private final Consumer<String> problems;

  /** How many pages belong on each list. */
  private final Map<Long, Integer> listed = new HashMap<>();

  private long usedBytes;

  private AllocatorCheck(Pages pages, Consumer<String> problems) {
    this.pages = pages;
    this.problems = problems;
  }

  public static void run(Pages pages, Consumer<String> problems) {
    AllocatorCheck check = new AllocatorCheck(pages, problems);
    try {
      check.descriptors();
      check.lists();
    } catch (CorruptStorageException e) {
      problems.accept(String.valueOf(e.getMessage()));
    }
  }

  private void descriptors() {
    int segment = 0;
    for (int page = PageMap.FIRST_PAGE; page < pages.logicalPages(); ) {
      if (page == pages.getInt(PageMap.segmentEntry(segment))) {
        page += PageMap.segmentPages(segment++);
      } else {
        page += describedAt(page);
      }
    }
    long claimed = PageMap.usedBytes(pages);
    expect(claimed == usedBytes, 1, "the allocator counts " + claimed + " bytes of " + usedBytes);
  }

  /** Verifies the page or run that starts here, and returns its length. */
  private int describedAt(int page) {
    long descriptor = descriptor(pages, page);
    byte kind = pages.getByte(descriptor + KIND);
    if (PageMap.isSmall(kind)) {
      smallBlocks(page, descriptor);
      return 1;
    }
    if (kind != PageMap.FREE_RUN && !PageMap.isLarge(kind)) {
      throw pages.corrupt(Page.start(page), "a page is neither free nor in use");
    }
    int length = PageMap.runLength(pages, page, descriptor);
    if (kind != PageMap.FREE_RUN) {
      usedBytes += Page.start(length);
      return length;
    }
    listed.merge(PageMap.runList(length), 1, Integer::sum);
    long last = descriptor(pages, page + length - 1);
    boolean ends = pages.getByte(last + KIND) == PageMap.FREE_RUN_END;
    expect(
        length == 1 || (ends && pages.getInt(last + PageMap.LENGTH) == length),
        page,
        "the ends of a free run disagree");
    return length;
  }

  private void smallBlocks(int page, long descriptor) {
    int sizeClass = PageMap.sizeClass(pages, descriptor);
    int capacity = SizeClasses.blocksPerPage(sizeClass);
    int used = 0;
    int end = 0;
    for (int first = 0; first < SizeClasses.blocksPerPage(0); first += Long.SIZE) {
      long bits = pages.getLong(PageMap.bitmapWord(descriptor, first));
      used += Long.bitCount(bits);
      end = bits == 0 ? end : first + Long.SIZE - Long.numberOfLeadingZeros(bits);
    }
    expect(
        used > 0 && end <= capacity && used == pages.getShort(descriptor + PageMap.USED),
        page,
        "a page's count of blocks disagrees with its bitmap");
    usedBytes += (long) used * SizeClasses.size(sizeClass);
    if (used < capacity) {
      listed.merge(listOf(page), 1, Integer::sum);
    }
  }

  private long listOf(int page) {
    long descriptor = descriptor(pages, page);
    byte kind = pages.getByte(descriptor + KIND);
    if (PageMap.isSmall(kind)) {
      return PageMap.classList(kind, PageMap.sizeClass(pages, descriptor));
    }
    return kind == PageMap.FREE_RUN
        ? PageMap.runList(PageMap.runLength(pages, page, descriptor))
        : 0;
  }

  private void lists() {
    long end = PageMap.classList(PageMap.SMALL_DATA, SizeClasses.COUNT);
    for (long list = PageMap.RUN_LISTS; list < end; list += Integer.BYTES) {
      int left = listed.getOrDefault(list, 0);
      int previous = 0;
      int page = pages.getInt(list);
      while (page != 0
          && left > 0
          && listOf(page) == list
          && pages.getInt(descriptor(pages, page) + PageMap.PREVIOUS) == previous) {
        left--;
        previous = page;
        page = pages.getInt(descriptor(pages, page) + PageMap.NEXT);
      }
      expect(page == 0 && left == 0, Math.max(previous, 1), "a list of the allocator is broken");
    }
  }

  private void expect(boolean sound, int page, String problem) {
    if (!sound) {
      problems.accept(String.valueOf(pages.corrupt(Page.start(page), problem).getMessage()));
    }
  }
}
