package ptypes.mmap.pager;

import java.util.BitSet;
import ptypes.mmap.format.CommitRecord;
import ptypes.mmap.format.Entry;
import ptypes.mmap.format.Page;
import ptypes.mmap.supply.FreePages;

/**
 * Moves the pages that lie beyond some point of the file to free ones below them, over any number
 * of drafts. A page moves by being written again as it is, since a commit takes the lowest free
 * pages while the pager is {@linkplain Pager#setPacking packing}.
 */
public final class Relocation {
  /** What is moved, and where. */
  public enum Task {
    EVERYTHING,
    SINGLE_PAGES,
    BLOCKS,

    /** The blocks in one piece, to the end of the file. */
    BLOCKS_ASIDE
  }

  private final Task task;
  private final long target;

  /** The pages of the file in which blocks of one piece have been left. */
  private final BitSet blocks = new BitSet();

  // Of the current draft.
  private Draft draft;
  private int moved;
  private int lastLeaf;

  /** The free page that the next page would get, as far as can be told before the commit. */
  private int destination;

  /** Prepares to move the pages from {@code target} on. */
  @SuppressWarnings("NullAway.Init") // begin sets the draft.
  public Relocation(Task task, long target) {
    this.task = task;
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

  /**
   * Returns the lowest target below which all single pages fit, among the blocks that lie there.
   */
  public long tightestTarget(long pagesInUse) {
    int singles = (int) pagesInUse - blocks.cardinality();
    int page = 0;
    for (int room = 0; room < singles; page++) {
      room += blocks.get(page) ? 0 : 1;
    }
    return page;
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
    boolean isBeyond = place > 0 && (long) place + pages > target;
    if (inOnePiece && place > 0) {
      int newPlace = isBeyond && task != Task.SINGLE_PAGES ? moveBlock(page, place, pages) : place;
      blocks.set(newPlace, newPlace + pages);
    } else if (isBeyond
        && (task == Task.EVERYTHING || task == Task.SINGLE_PAGES)
        && takeDestinationBelow(place)) {
      draft.locateWritable(page << Page.SHIFT);
    }
    return pages;
  }

  /** Returns where the block lies afterwards. */
  private int moveBlock(long page, int place, int pages) {
    FreePages free = draft.shop.free;
    int gap = task == Task.BLOCKS_ASIDE ? free.end() : free.findRun(Page.FIRST, pages);
    if (gap > place && task != Task.BLOCKS_ASIDE) {
      return place;
    }
    draft.makeContiguous(page << Page.SHIFT, Page.start(pages), gap);
    destination = free.nextFree(destination);
    moved += pages;
    return gap;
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
