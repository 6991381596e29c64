package ptypes.mmap.pager;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import ptypes.api.CorruptStorageException;
import ptypes.mmap.format.CommitRecord;
import ptypes.mmap.format.Entry;
import ptypes.mmap.format.Page;

/**
 * What a read-only storage knew of the leaves that a writer has since replaced. A commit changes a
 * few pages under a leaf, and the others need not be verified again.
 */
final class Heritage {
  static final Heritage NONE = new Heritage(new Outdated[0], Long.MAX_VALUE);

  /** The pages of this many commits are taken to be in the system's cache still. */
  private static final long RECENT_COMMITS = 100_000;

  /** The version at which the storage began to follow the writer. */
  private final long since;

  /** Read without a lock: each one is immutable, and true of its version for ever. */
  private final @Nullable Outdated[] leaves;

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Outdated(long version, int[] places) {}

  private Heritage(@Nullable Outdated[] leaves, long since) {
    this.since = since;
    this.leaves = leaves;
  }

  Heritage covering(int leafCount, long version) {
    return leafCount <= leaves.length
        ? this
        : new Heritage(Arrays.copyOf(leaves, leafCount + leafCount / 8), Math.min(since, version));
  }

  /** Returns whether the storage has seen the writer write a page, not long ago. */
  boolean isFresh(Entry entry, long version) {
    return entry.birth() > Math.max(since, version - RECENT_COMMITS);
  }

  /** Takes out of a snapshot's cache, which is that of an older version, all that has changed. */
  void setAsideChangedLeaves(Snapshot next, long older) {
    CommitRecord record = next.record();
    int shift = (CommitRecord.depth(record.logicalPages()) - 1) * Entry.BITS;
    for (int i = 0; i < record.topCount(); i++) {
      setAside(next, older, record.top(i), i << shift, shift);
    }
  }

  /** Looks at the {@code 1 << shift} leaves under an entry. */
  private void setAside(Snapshot next, long older, Entry entry, int firstLeaf, int shift) {
    if (!entry.isAbsent() && entry.birth() <= older) {
      return;
    }
    byte[] node = entry.isAbsent() || shift == 0 ? null : readBranch(next, entry);
    if (node != null) {
      int below = shift - Entry.BITS;
      for (int i = 0; i < Entry.PER_PAGE; i++) {
        setAside(next, older, Entry.read(node, i), firstLeaf + (i << below), below);
      }
      return;
    }
    for (int leaf = firstLeaf;
        leaf < Math.min(firstLeaf + (1 << shift), next.places.length);
        leaf++) {
      int source = next.places[leaf][Pages.SOURCE];
      if (source != 0 && !(source == Pages.ZEROS && entry.isAbsent())) {
        leaves[leaf] = new Outdated(older, next.places[leaf]);
        next.places[leaf] = Pages.UNKNOWN_LEAF;
      }
    }
  }

  private static byte @Nullable [] readBranch(Snapshot snapshot, Entry entry) {
    byte[] node = new byte[Page.SIZE];
    try {
      snapshot.file.expectPages(snapshot.record().filePages());
      snapshot.load(entry, node);
      return node;
    } catch (CorruptStorageException _) {
      return null; // It is for whoever reads a page under it to meet the damage.
    }
  }

  /** Fills a new leaf with the verified places that its page of the table still has. */
  void handOn(int index, byte[] node, int[] leaf) {
    Outdated old = index < leaves.length ? leaves[index] : null;
    for (int i = 0; old != null && i < Entry.PER_PAGE; i++) {
      Entry entry = Entry.read(node, i);
      if (entry.birth() <= old.version && Snapshot.placeOf(entry) == old.places[i]) {
        leaf[i] = old.places[i];
      }
    }
  }
}
