package ptypes.mmap.pager;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;
import java.util.List;
import ptypes.mmap.format.CommitRecord;
import ptypes.mmap.format.Entry;
import ptypes.mmap.format.Page;

/** Writes a draft's pages, and a new copy of each table page above them. */
final class TableWriter {
  private static final int MAX_DEPTH = 3;

  private final PageSupply supply;
  private final FreePages free;

  /** The node being rewritten at each level: a data page at 0, a leaf at 1, and the top above. */
  private final byte[][] nodes = new byte[MAX_DEPTH + 2][Page.SIZE];

  TableWriter(PageSupply supply, FreePages free) {
    this.supply = supply;
    this.free = free;
  }

  /** Returns the record that would commit the draft. The draft's places become that commit's. */
  CommitRecord write(Draft draft, List<LeafEdit> edits, long flushed) throws IOException {
    Rewrite rewrite = new Rewrite(draft, edits);
    int top = CommitRecord.depth(draft.logicalPages()) + 1;
    rewrite.inherit(top);
    rewrite.updateBranch(top, 0);
    supply.drain();
    int filePages = Math.max(draft.base().record().filePages(), rewrite.highestPage + 1);
    return CommitRecord.of(
        rewrite.version, flushed, draft.logicalPages(), filePages, rewrite.livePages, nodes[top]);
  }

  private final class Rewrite {
    private final Draft draft;
    private final Snapshot base;
    private final List<LeafEdit> edits;
    private final long version;
    private final int oldTop;
    private int next;
    private int livePages;
    private int highestPage;

    Rewrite(Draft draft, List<LeafEdit> edits) {
      this.draft = draft;
      this.base = draft.base();
      this.edits = edits;
      this.version = base.version() + 1;
      this.oldTop = CommitRecord.depth(base.logicalPages()) + 1;
      this.livePages = base.record().livePages();
    }

    /** Starts the leftmost node of a level that had no page: the old top, or one above it. */
    void inherit(int level) {
      if (level == oldTop) {
        base.record().copyTop(nodes[level]);
      } else {
        Arrays.fill(nodes[level], (byte) 0);
      }
    }

    /** Applies the edits under a node whose first leaf is {@code firstLeaf}. */
    void updateBranch(int level, long firstLeaf) throws IOException {
      int shift = (level - 2) * Entry.BITS;
      if (level > oldTop && firstLeaf == 0) {
        // The table has grown deeper, and the old top moves down into a page of its own.
        inherit(level - 1);
        updateBranch(level - 1, 0);
        store(level - 1, 0);
      }
      while (next < edits.size()) {
        LeafEdit edit = edits.get(next);
        long child = (edit.leaf - firstLeaf) >>> shift;
        if (child >= Entry.PER_PAGE) {
          return;
        }
        base.load(Entry.read(nodes[level], (int) child), nodes[level - 1]);
        if (level == 2) {
          next++;
          updateLeaf(edit);
          Entry leaf = store(1, (int) child);
          edit.places[Pages.SOURCE] = leaf.isAbsent() ? Pages.ZEROS : leaf.page();
        } else {
          updateBranch(level - 1, firstLeaf + (child << shift));
          store(level - 1, (int) child);
        }
      }
    }

    private void updateLeaf(LeafEdit edit) throws IOException {
      for (int i = edit.nextChanged(0); i >= 0; i = edit.nextChanged(i + 1)) {
        int place = edit.places[i];
        Entry entry = Entry.ABSENT;
        if (place > 0) {
          MemorySegment mapped = draft.file.mapping().segment;
          MemorySegment.copy(
              mapped, ValueLayout.JAVA_BYTE, Page.start(place), nodes[0], 0, Page.SIZE);
          entry = new Entry(place, Page.checksum(nodes[0]), version);
        } else if (place != Pages.ZEROS) {
          entry = append(draft.buffers[~place]);
          edit.places[i] = entry.page();
        }
        replace(nodes[1], i, entry);
      }
    }

    /** Writes the node of a level, unless it is empty, and enters it in its parent. */
    private Entry store(int level, int index) throws IOException {
      byte[] node = nodes[level];
      boolean empty = Arrays.equals(node, draft.buffers[~Pages.ZEROS]);
      Entry entry = empty ? Entry.ABSENT : append(node);
      replace(nodes[level + 1], index, entry);
      return entry;
    }

    private Entry append(byte[] content) throws IOException {
      return new Entry(supply.append(content), Page.checksum(content), version);
    }

    private void replace(byte[] node, int index, Entry entry) {
      Entry old = Entry.read(node, index);
      if (!old.isAbsent()) {
        free.retire(old);
        livePages--;
      }
      if (!entry.isAbsent()) {
        highestPage = Math.max(highestPage, entry.page());
        livePages++;
      }
      entry.write(node, index);
    }
  }
}
