package ptypes.mmap.pager;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import ptypes.mmap.file.StoreFile;
import ptypes.mmap.format.CommitRecord;
import ptypes.mmap.format.Entry;
import ptypes.mmap.format.Page;

/**
 * One commit, and the {@linkplain Pages cache of its page table} that all its readers share.
 *
 * <p>They fill the cache without a lock. That is safe because each value in it is either zero or
 * the one right answer; at worst a page is verified twice.
 */
public final class Snapshot {
  /** A file of fewer pages is read whole in a few of the disk's read-ahead windows. */
  private static final int SMALL_FILE = 8192;

  final StoreFile file;
  final MemorySegment mapped;
  final int[][] places;

  /** What the writer carries from this commit to the next. */
  final Digest digest;

  private final CommitRecord record;
  private final Heritage heritage;

  Snapshot(StoreFile file, CommitRecord record, int[][] places, Digest digest, Heritage heritage) {
    this.file = file;
    this.mapped = file.mappedFor(record.version());
    this.places = places;
    this.digest = digest;
    this.record = record;
    this.heritage = heritage;
  }

  /** Returns a snapshot of which nothing has been verified yet. */
  public static Snapshot of(StoreFile file, CommitRecord record) throws IOException {
    file.follow(record.filePages());
    int[][] places = Directories.resized(new int[0][], Pages.leafCount(record.logicalPages()));
    return new Snapshot(file, record, places, Digest.NONE, Heritage.NONE);
  }

  /**
   * Returns a later commit of another process, and keeps what is known of the pages that it shares
   * with this one.
   *
   * @param isSpent whether nobody will read this snapshot again, which saves copying its cache
   */
  public Snapshot followedBy(CommitRecord later, boolean isSpent) throws IOException {
    file.follow(later.filePages());
    int leaves = Pages.leafCount(later.logicalPages());
    int[][] known =
        isSpent && leaves == places.length ? places : Directories.resized(places, leaves);
    Heritage heirs = heritage.covering(leaves, version());
    Snapshot next = new Snapshot(file, later, known, Digest.NONE, heirs);
    heirs.setAsideChangedLeaves(next, version());
    return next;
  }

  public CommitRecord record() {
    return record;
  }

  public long version() {
    return record.version();
  }

  /** Returns a mapping that holds every page of this commit. */
  public MemorySegment mapped() {
    return mapped;
  }

  int logicalPages() {
    return record.logicalPages();
  }

  /** Returns the place of a page within the address space, after verifying it if nobody has. */
  int locate(long address, Loader loader) {
    int[] leaf = leaf((int) (address >>> Pages.LEAF_SHIFT), loader);
    int index = Pages.indexInLeaf(address);
    int place = leaf[index];
    if (place == 0) {
      file.expectPages(record.filePages());
      Entry entry = entry(leaf, index);
      loader.load(entry, loader.scratch);
      place = placeOf(entry);
      leaf[index] = place;
    }
    return place;
  }

  static int placeOf(Entry entry) {
    return entry.isAbsent() ? Pages.ZEROS : entry.page();
  }

  /** Returns an entry of the table's page that a leaf of the cache stands for. */
  Entry entry(int[] leaf, int index) {
    if (leaf[Pages.SOURCE] == Pages.ZEROS) {
      return Entry.ABSENT;
    }
    byte[] waiting = file.backlog().get(leaf[Pages.SOURCE]);
    if (waiting != null) {
      return Entry.read(waiting, index);
    }
    long at = Page.start(leaf[Pages.SOURCE]) + (long) index * Entry.SIZE;
    return new Entry(
        mapped.get(Page.INT, at), mapped.get(Page.INT, at + 4), mapped.get(Page.LONG, at + 8));
  }

  /** Returns a leaf of the cache, after verifying the table pages that lead to it. */
  int[] leaf(int index, Loader loader) {
    int[] leaf = places[index];
    if (leaf[Pages.SOURCE] != 0) {
      return leaf;
    }
    file.expectPages(record.filePages());
    byte[] node = loader.scratch;
    int shift = (CommitRecord.depth(logicalPages()) - 1) * Entry.BITS;
    Entry entry = record.top(index >>> shift);
    loader.load(entry, node);
    while (shift > 0) {
      shift -= Entry.BITS;
      entry = Entry.read(node, (index >>> shift) & (Entry.PER_PAGE - 1));
      loader.load(entry, node);
    }
    leaf = new int[Pages.SOURCE + 1];
    heritage.handOn(index, node, leaf);
    leaf[Pages.SOURCE] = placeOf(entry);
    places[index] = leaf;
    return leaf;
  }

  /** Has the system read a page, and none of its neighbours. */
  void fetch(Entry entry) {
    if (record.filePages() > SMALL_FILE
        && !heritage.isFresh(entry, version())
        && file.backlog().get(entry.page()) == null) {
      checkEntry(entry);
      mapped.asSlice(Page.start(entry.page()), Page.SIZE).load();
    }
  }

  /**
   * Copies the page that an entry names, and verifies it. The checksum runs over the copy because
   * its intrinsic would crash the JVM on a mapping whose file has just been cut short.
   */
  void load(Entry entry, byte[] target) {
    if (entry.isAbsent()) {
      Arrays.fill(target, (byte) 0);
      return;
    }
    checkEntry(entry);
    long position = Page.start(entry.page());
    byte[] waiting = file.backlog().get(entry.page());
    if (waiting != null) {
      System.arraycopy(waiting, 0, target, 0, Page.SIZE);
      return;
    }
    Page.read(mapped, position, target, 0, Page.SIZE);
    if (Page.checksum(target) != entry.checksum()) {
      throw file.corrupt("page " + entry.page() + " at offset " + position + " fails its checksum");
    }
  }

  void checkEntry(Entry entry) {
    if (entry.page() < Page.FIRST || entry.page() >= record.filePages()) {
      throw file.corrupt("the page table names page " + entry.page() + ", which is out of range");
    }
    if (entry.birth() < 1 || entry.birth() > version()) {
      throw file.corrupt("the page table dates page " + entry.page() + " after its own commit");
    }
  }
}
