package ptypes.mmap.pager;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;
import ptypes.mmap.format.CommitRecord;
import ptypes.mmap.format.Entry;
import ptypes.mmap.format.Page;

/**
 * One commit's address space, shared by all its readers.
 *
 * <p>They fill the cache without a lock. That is safe because each value in it is either zero or
 * the one right answer; at worst a page is verified twice.
 */
public final class Snapshot extends Pages {
  private static final byte[][] ONLY_ZEROS = {new byte[Page.SIZE]};

  private final CommitRecord record;

  Snapshot(StoreFile file, CommitRecord record, int[][] places) {
    super(file, file.mapping().segment, places, ONLY_ZEROS);
    this.record = record;
    file.mapping().serve(record.version());
  }

  /** Returns a snapshot of which nothing has been verified yet. */
  public static Snapshot of(StoreFile file, CommitRecord record) throws IOException {
    file.follow(record.filePages());
    int[][] places = new int[leafCount(record.logicalPages())][];
    Arrays.fill(places, UNKNOWN_LEAF);
    return new Snapshot(file, record, places);
  }

  public CommitRecord record() {
    return record;
  }

  public long version() {
    return record.version();
  }

  @Override
  public int logicalPages() {
    return record.logicalPages();
  }

  @Override
  int fault(long address) {
    checkAddress(address);
    file.requirePages(record.filePages());
    int place = verifiedCopy(address, new byte[Page.SIZE]);
    leaf((int) (address >>> LEAF_SHIFT))[indexInLeaf(address)] = place;
    return place;
  }

  /** Copies a logical page, verifies the copy, and returns the page's place. */
  int verifiedCopy(long address, byte[] target) {
    int source = leaf((int) (address >>> LEAF_SHIFT))[SOURCE];
    Entry entry = source == ZEROS ? Entry.ABSENT : entry(source, indexInLeaf(address));
    load(entry, target);
    return entry.isAbsent() ? ZEROS : entry.page();
  }

  private Entry entry(int tablePage, int index) {
    long at = Page.start(tablePage) + (long) index * Entry.SIZE;
    return new Entry(mapped.get(INT, at), mapped.get(INT, at + 4), mapped.get(LONG, at + 8));
  }

  /** Returns a leaf of the cache, after verifying the table pages that lead to it. */
  int[] leaf(int index) {
    int[] leaf = places[index];
    if (leaf[SOURCE] != 0) {
      return leaf;
    }
    file.requirePages(record.filePages());
    byte[] node = new byte[Page.SIZE];
    int shift = (CommitRecord.depth(logicalPages()) - 1) * Entry.BITS;
    Entry entry = record.top(index >>> shift);
    load(entry, node);
    while (shift > 0) {
      shift -= Entry.BITS;
      entry = Entry.read(node, (index >>> shift) & (Entry.PER_PAGE - 1));
      load(entry, node);
    }
    leaf = new int[SOURCE + 1];
    leaf[SOURCE] = entry.isAbsent() ? ZEROS : entry.page();
    places[index] = leaf;
    return leaf;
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
    MemorySegment.copy(mapped, ValueLayout.JAVA_BYTE, position, target, 0, Page.SIZE);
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
