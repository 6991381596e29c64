package ptypes.mmap.alloc;

import static ptypes.mmap.alloc.PageMap.NEXT;
import static ptypes.mmap.alloc.PageMap.PREVIOUS;
import static ptypes.mmap.alloc.PageMap.descriptor;

import ptypes.mmap.pager.Draft;

/** Doubly linked lists of pages, through their descriptors. A list is the address of its head. */
final class PageLists {
  private PageLists() {}

  static void push(Draft draft, long list, int page) {
    int head = draft.getInt(list);
    long descriptor = descriptor(draft, page);
    draft.putInt(descriptor + PREVIOUS, 0);
    draft.putInt(descriptor + NEXT, head);
    if (head != 0) {
      draft.putInt(descriptor(draft, head) + PREVIOUS, page);
    }
    draft.putInt(list, page);
  }

  static void remove(Draft draft, long list, int page) {
    long descriptor = descriptor(draft, page);
    int previous = draft.getInt(descriptor + PREVIOUS);
    int next = draft.getInt(descriptor + NEXT);
    draft.putInt(previous == 0 ? list : descriptor(draft, previous) + NEXT, next);
    if (next != 0) {
      draft.putInt(descriptor(draft, next) + PREVIOUS, previous);
    }
    draft.putLong(descriptor + PREVIOUS, 0);
  }
}
