package ptypes.mmap.pager;

import ptypes.mmap.format.CommitRecord;
import ptypes.mmap.format.Entry;
import ptypes.mmap.format.Page;

/**
 * Moves the pages that lie beyond some point of the file to free ones below them, over any number
 * of drafts. A page moves by being written again as it is, since a commit takes the lowest free
 * pages while the pager is {@linkplain Pager#setPacking packing}.
 */
public final class Relocation {
  private final long target;
  private final boolean mayMoveUp;
  private long stuckPages;
  private boolean hasMovedData;

  // Of the current draft.
  private Draft draft;
  private int moved;
  private int lastLeaf;

  /** The free page that the next page would get, as far as can be told before the commit. */
  private int destination;

  /**
   * Prepares to move the pages from {@code target} on.
   *
   * @param mayMoveUp whether a block that finds no gap below it goes to one above
   */
  @SuppressWarnings("NullAway.Init") // begin sets the draft.
  public Relocation(long target, boolean mayMoveUp) {
    this.mayMoveUp = mayMoveUp;
    this.target = target;
  }

  public void begin(Draft next) {
    draft = next;
    moved = 0;
    lastLeaf = -1;
    destination = next.shop.free.nextFree(Page.FIRST);
  }

  /** Returns how many pages the current draft moves. */
  public int moved() {
    return moved;
  }

  public boolean hasMovedData() {
    return hasMovedData;
  }

  /** Returns how many pages stay beyond the target because their block found no gap below it. */
  public long stuckPages() {
    return stuckPages;
  }

  /** Returns whether a logical page lies right after the one before it. */
  public boolean followsOn(long page) {
    return page > 0 && placeOf(page - 1) > 0 && placeOf(page) == placeOf(page - 1) + 1;
  }

  /**
   * Moves what starts at a logical page, and returns how many pages that is.
   *
   * @param blockPages the whole pages of the block that starts there. If it lies in one piece it
   *     stays so, since it may be one that is viewed.
   */
  public int move(long page, int blockPages) {
    int pages = Math.max(1, blockPages);
    boolean inOnePiece = blockPages > 0;
    for (int i = 1; inOnePiece && i < pages; i++) {
      inOnePiece = followsOn(page + i);
    }
    pages = inOnePiece ? pages : 1;
    for (long leaf = page >>> Entry.BITS; leaf <= (page + pages - 1) >>> Entry.BITS; leaf++) {
      moveLeaf((int) leaf);
    }
    int place = placeOf(page);
    if (place > 0 && (long) place + pages > target) {
      if (inOnePiece) {
        moveRun(page, place, pages);
      } else if (takeDestinationBelow(place)) {
        draft.locateWritable(page << Page.SHIFT);
        hasMovedData = true;
      }
    }
    return pages;
  }

  private void moveRun(long page, int place, int pages) {
    int gap = draft.shop.free.findRun(Page.FIRST, pages);
    if (gap < place || mayMoveUp) {
      draft.makeContiguous(page << Page.SHIFT, Page.start(pages));
      destination = draft.shop.free.nextFree(destination);
      moved += pages;
      hasMovedData = true;
    }
    stuckPages += Math.clamp((long) Math.min(gap, place) + pages - target, 0, pages);
  }

  /** Writing a leaf of the table writes the branches above it too, so each one's first is moved. */
  private void moveLeaf(int leaf) {
    if (leaf != lastLeaf) {
      lastLeaf = leaf;
      Snapshot base = draft.base();
      int source = base.leaf(leaf, draft.loader())[Pages.SOURCE];
      boolean standsForBranch =
          leaf % Entry.PER_PAGE == 0 && CommitRecord.depth(base.logicalPages()) > 1;
      if ((standsForBranch || source >= target)
          && takeDestinationBelow(standsForBranch ? draft.shop.free.end() : source)) {
        draft.edit(leaf).isMoving = true;
      }
    }
  }

  private boolean takeDestinationBelow(int place) {
    if (destination >= place) {
      return false;
    }
    destination = draft.shop.free.nextFree(destination + 1);
    moved++;
    return true;
  }

  private int placeOf(long page) {
    Snapshot base = draft.base();
    int[] leaf = base.leaf((int) (page >>> Entry.BITS), draft.loader());
    return base.entry(leaf, Pages.indexInLeaf(page << Page.SHIFT)).page();
  }
}
