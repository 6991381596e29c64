package ptypes.mmap.alloc;

import static ptypes.mmap.alloc.PageMap.FIRST_PAGE;
import static ptypes.mmap.alloc.PageMap.FREE_RUN;
import static ptypes.mmap.alloc.PageMap.FREE_RUN_END;
import static ptypes.mmap.alloc.PageMap.KIND;
import static ptypes.mmap.alloc.PageMap.LENGTH;
import static ptypes.mmap.alloc.PageMap.NEXT;
import static ptypes.mmap.alloc.PageMap.descriptor;
import static ptypes.mmap.alloc.PageMap.runLength;
import static ptypes.mmap.alloc.PageMap.runList;

import ptypes.mmap.format.Page;
import ptypes.mmap.pager.Draft;

/**
 * Hands out runs of whole pages. Free runs merge with their neighbours, are listed by the power of
 * two of their length, and take no space in the file.
 */
final class Runs {
  /** How far to look among runs of about the right length before splitting a longer one. */
  private static final int MAX_PROBES = 8;

  private Runs() {}

  /** Returns the first of some pages of zeros, whose descriptors are zero too. */
  static int take(Draft draft, long pages) {
    int page = pages > Page.MAX_COUNT ? 0 : find(draft, (int) pages);
    if (page == 0) {
      return extend(draft, pages);
    }
    int length = unlist(draft, page);
    if (length > pages) {
      list(draft, page + (int) pages, length - (int) pages);
    }
    return page;
  }

  private static int find(Draft draft, int pages) {
    long end = PageMap.RUN_LISTS + (long) PageMap.RUN_LIST_COUNT * Integer.BYTES;
    for (long list = runList(pages); list < end; list += Integer.BYTES) {
      int page = draft.getInt(list);
      for (int probe = 0; page != 0 && probe < MAX_PROBES; probe++) {
        long descriptor = descriptor(draft, page);
        if (runLength(draft, page, descriptor) >= pages) {
          return page;
        }
        page = draft.getInt(descriptor + NEXT);
      }
    }
    return 0;
  }

  /** Lengthens the address space, with the descriptor segments that the new pages need first. */
  private static int extend(Draft draft, long pages) {
    long start = draft.logicalPages();
    draft.extend(start + pages);
    for (int segment = 0; PageMap.firstPageOf(segment) < start + pages; segment++) {
      if (draft.getInt(PageMap.segmentEntry(segment)) == 0) {
        draft.putInt(PageMap.segmentEntry(segment), (int) start);
        start += PageMap.segmentPages(segment);
        draft.extend(start + pages);
      }
    }
    return (int) start;
  }

  /** Frees a run whose first descriptor holds no links and no bits. */
  static void release(Draft draft, int page, int pages) {
    draft.discard(Page.start(page), pages);
    draft.putLong(descriptor(draft, page), 0);
    int start = page;
    int end = page + pages;
    if (end < draft.logicalPages() && draft.getByte(descriptor(draft, end) + KIND) == FREE_RUN) {
      end += unlist(draft, end);
    }
    if (start > FIRST_PAGE) {
      long before = descriptor(draft, start - 1);
      byte kind = draft.getByte(before + KIND);
      if (kind == FREE_RUN || kind == FREE_RUN_END) {
        start -= draft.getInt(before + LENGTH);
        if (start + unlist(draft, start) != page) {
          throw draft.corrupt(Page.start(start), "the ends of a free run disagree");
        }
      }
    }
    list(draft, start, end - start);
  }

  private static void list(Draft draft, int page, int pages) {
    if (pages > 1) {
      describe(draft, page + pages - 1, FREE_RUN_END, pages);
    }
    describe(draft, page, FREE_RUN, pages);
    PageLists.push(draft, runList(pages), page);
  }

  /** Takes a free run off its list, zeroes its descriptors and returns its length. */
  private static int unlist(Draft draft, int page) {
    long descriptor = descriptor(draft, page);
    if (draft.getByte(descriptor + KIND) != FREE_RUN) {
      throw draft.corrupt(Page.start(page), "a page in use is listed as free");
    }
    int pages = runLength(draft, page, descriptor);
    PageLists.remove(draft, runList(pages), page);
    draft.putLong(descriptor, 0);
    draft.putLong(descriptor(draft, page + pages - 1), 0);
    return pages;
  }

  static void describe(Draft draft, int page, byte kind, int pages) {
    long descriptor = descriptor(draft, page);
    draft.putByte(descriptor + KIND, kind);
    draft.putInt(descriptor + LENGTH, pages);
  }
}
