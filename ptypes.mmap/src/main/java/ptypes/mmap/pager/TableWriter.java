package ptypes.mmap.pager;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import ptypes.mmap.format.CommitRecord;
import ptypes.mmap.format.Entry;
import ptypes.mmap.format.Page;
import ptypes.mmap.supply.FreePages;
import ptypes.mmap.supply.PageSupply;

/** Writes a draft's pages, and a new copy of each table page above them. */
final class TableWriter {
  private static final int MAX_DEPTH = 3;

  private final PageSupply supply;
  private final FreePages free;
  private final WrittenPages written;

  /** The node being rewritten at each level: a data page at 0, a leaf at 1, and the top above. */
  private final byte[][] nodes = new byte[MAX_DEPTH + 2][Page.SIZE];

  /** The entry of the page that each level's node was last written to, while it still equals it. */
  private final Entry[] nodeEntries = new Entry[MAX_DEPTH + 2];

  TableWriter(PageSupply supply, FreePages free, WrittenPages written) {
    this.supply = supply;
    this.free = free;
    this.written = written;
    Arrays.fill(nodeEntries, Entry.ABSENT);
  }

  /**
   * Returns the record that would commit the draft. The draft's places become that commit's, and so
   * does the digest.
   */
  CommitRecord write(Draft draft, List<LeafEdit> edits, Digest digest) throws IOException {
    Rewrite rewrite = new Rewrite(draft, edits, digest);
    int top = CommitRecord.depth(draft.logicalPages()) + 1;
    rewrite.inherit(top);
    rewrite.updateBranch(top, 0);
    supply.drain();
    return CommitRecord.of(
        rewrite.version,
        digest.proof(written.salt),
        draft.logicalPages(),
        Math.max(draft.filePages, rewrite.highestPage + 1),
        rewrite.livePages,
        nodes[top]);
  }

  private final class Rewrite {
    private final Draft draft;
    private final Snapshot base;
    private final List<LeafEdit> edits;
    private final Digest digest;
    private final long version;
    private final int oldTop;
    private int next;
    private int livePages;
    private int highestPage;

    Rewrite(Draft draft, List<LeafEdit> edits, Digest digest) {
      this.digest = digest;
      this.draft = draft;
      this.base = draft.base();
      this.edits = edits;
      this.version = base.version() + 1;
      this.oldTop = CommitRecord.depth(base.logicalPages()) + 1;
      this.livePages = base.record().livePages();
    }

    /** Starts the leftmost node of a level that had no page: the old top, or one above it. */
    void inherit(int level) {
      nodeEntries[level] = Entry.ABSENT;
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
        load(Entry.read(nodes[level], (int) child), level - 1);
        if (level == 2) {
          next++;
          updateLeaf(edit);
          Entry leaf = store(1, (int) child);
          edit.places[Pages.SOURCE] = Snapshot.placeOf(leaf);
        } else {
          updateBranch(level - 1, firstLeaf + (child << shift));
          store(level - 1, (int) child);
        }
      }
    }

    /** Successive commits often take the same path, whose nodes are then here already. */
    private void load(Entry entry, int level) {
      Entry known = nodeEntries[level];
      nodeEntries[level] = Entry.ABSENT;
      if (entry.isAbsent() || !entry.isSame(known)) {
        base.load(entry, nodes[level]);
      }
    }

    private void updateLeaf(LeafEdit edit) throws IOException {
      for (int i = edit.nextChanged(0); i >= 0; i = edit.nextChanged(i + 1)) {
        int place = edit.places[i];
        Entry entry = Entry.ABSENT;
        if (place > 0) {
          Page.read(draft.file.mapped(), Page.start(place), nodes[0], 0, Page.SIZE);
          entry = entryFor(place, nodes[0]);
        } else if (place != Pages.ZEROS) {
          entry = append(draft.shop.buffers.content(place));
          edit.places[i] = entry.page();
          if (supply.isDeferring()) {
            edit.places[i] = 0;
            draft.shop.deferred.add(edit.leaf, i, entry);
          }
        }
        replace(nodes[1], i, entry);
      }
    }

    /** Writes the node of a level, unless it is empty, and enters it in its parent. */
    private Entry store(int level, int index) throws IOException {
      byte[] node = nodes[level];
      boolean empty = Arrays.equals(node, draft.arrayOf(Pages.ZEROS));
      Entry entry = empty ? Entry.ABSENT : append(node);
      replace(nodes[level + 1], index, entry);
      nodeEntries[level] = entry;
      return entry;
    }

    private Entry append(byte[] content) throws IOException {
      return entryFor(supply.append(content), content);
    }

    private Entry entryFor(int page, byte[] content) {
      digest.add(written.add(page, content));
      return new Entry(page, Page.checksum(content), version);
    }

    private void replace(byte[] node, int index, Entry entry) {
      Entry old = Entry.read(node, index);
      if (!old.isAbsent()) {
        free.retire(old.page(), old.birth());
        if (digest.counts(old.birth())) {
          digest.remove(written.hashOf(old.page()), old.birth());
        }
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
