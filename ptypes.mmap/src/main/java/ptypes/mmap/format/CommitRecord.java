package ptypes.mmap.format;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One commit: the top of its page table and the sizes that go with it. Immutable.
 *
 * <pre>
 * 0          4      8         16        24             28          32          36       40
 * | checksum | zero | version | flushed | logicalPages | filePages | livePages | digest |
 * 40     48      64
 * | salt | zeros | top …
 * </pre>
 */
public final class CommitRecord {
  /** One for the last flushed commit, one for the last commit, one for the commit in flight. */
  public static final int SLOTS = 3;

  private static final int VERSION = 8;
  private static final int FLUSHED = 16;
  private static final int LOGICAL_PAGES = 24;
  private static final int FILE_PAGES = 28;
  private static final int LIVE_PAGES = 32;
  private static final int DIGEST = 36;
  private static final int SALT = 40;
  private static final int TOP = 64;
  private static final int MAX_TOP_ENTRIES = (Page.SIZE - TOP) / Entry.SIZE;

  /** The page of zeros and the anchor's page. */
  private static final int FIXED_PAGES = 2;

  private static final long MAX_VERSION = 1L << 55;

  private final byte[] bytes;
  private final long version;
  private final int logicalPages;

  /**
   * What lets recovery tell whether all of a commit has reached the disk.
   *
   * @param flushed a version that was known to be on the disk when the commit was made
   * @param salt that of the {@link PageHash}, or zero in a record that has no digest
   * @param digest the sum of the hashes of the commit's pages that were born after {@code flushed}
   */
  public record Proof(long flushed, long salt, int digest) {}

  private CommitRecord(byte[] bytes) {
    this.bytes = bytes;
    this.version = Page.getLong(bytes, VERSION);
    this.logicalPages = Page.getInt(bytes, LOGICAL_PAGES);
  }

  /** Returns the commit that a new store starts from. */
  public static CommitRecord empty() {
    return of(0, new Proof(0, 0, 0), FIXED_PAGES, Page.FIRST, 0, new byte[Entry.SIZE]);
  }

  /** Returns a record whose top entries are the first ones of {@code top}. */
  public static CommitRecord of(
      long version, Proof proof, int logicalPages, int filePages, int livePages, byte[] top) {
    byte[] bytes = new byte[length(logicalPages)];
    Page.putLong(bytes, VERSION, version);
    Page.putLong(bytes, FLUSHED, proof.flushed());
    Page.putLong(bytes, SALT, proof.salt());
    Page.putInt(bytes, DIGEST, proof.digest());
    Page.putInt(bytes, LOGICAL_PAGES, logicalPages);
    Page.putInt(bytes, FILE_PAGES, filePages);
    Page.putInt(bytes, LIVE_PAGES, livePages);
    System.arraycopy(top, 0, bytes, TOP, bytes.length - TOP);
    Page.putInt(bytes, 0, Page.checksum(bytes, 4, bytes.length));
    return new CommitRecord(bytes);
  }

  /**
   * Does what {@link #decode} does for a slot of a mapped file. A writer may be changing it, so
   * only a copy is believed.
   */
  public static @Nullable CommitRecord read(MemorySegment file, int slot) {
    int claimed = file.get(Page.INT, slotPosition(slot) + LOGICAL_PAGES);
    byte[] copy = new byte[length(Math.clamp(claimed, FIXED_PAGES, Page.MAX_COUNT))];
    Page.read(file, slotPosition(slot), copy, 0, copy.length);
    return decode(copy);
  }

  /** Takes over the bytes of a slot, and returns its record, or null if it is blank or damaged. */
  public static @Nullable CommitRecord decode(byte[] slot) {
    int logicalPages = Page.getInt(slot, LOGICAL_PAGES);
    if (logicalPages < FIXED_PAGES || logicalPages > Page.MAX_COUNT) {
      return null;
    }
    int length = length(logicalPages);
    byte[] bytes = length == slot.length ? slot : Arrays.copyOf(slot, length);
    CommitRecord record = new CommitRecord(bytes);
    boolean sound =
        Page.getInt(bytes, 0) == Page.checksum(bytes, 4, bytes.length)
            && record.flushed() >= 0
            && record.flushed() <= record.version
            && record.version < MAX_VERSION
            && record.livePages() >= 0
            && record.filePages() >= (long) Page.FIRST + record.livePages()
            && record.filePages() <= Page.MAX_COUNT;
    return sound ? record : null;
  }

  /** Returns the version that a slot claims to hold, which only {@link #read} can confirm. */
  public static long peekVersion(MemorySegment file, int slot) {
    return file.get(Page.LONG, slotPosition(slot) + VERSION);
  }

  public static long slotPosition(int slot) {
    return Page.start(1 + slot);
  }

  /** Returns how many levels of table pages lie between the top and the data. */
  public static int depth(int logicalPages) {
    int depth = 1;
    while ((logicalPages - 1) >>> (depth * Entry.BITS) >= MAX_TOP_ENTRIES) {
      depth++;
    }
    return depth;
  }

  private static int length(int logicalPages) {
    int entries = ((logicalPages - 1) >>> (depth(logicalPages) * Entry.BITS)) + 1;
    return TOP + entries * Entry.SIZE;
  }

  /** Returns the same commit, saying that it is on the disk itself. */
  public CommitRecord sealed() {
    byte[] top = new byte[Page.SIZE];
    copyTop(top);
    return of(version, new Proof(version, 0, 0), logicalPages, filePages(), livePages(), top);
  }

  public boolean isSealed() {
    return flushed() == version;
  }

  public long version() {
    return version;
  }

  /** Returns the newest version that was known to be on the disk when this was written. */
  public long flushed() {
    return Page.getLong(bytes, FLUSHED);
  }

  public Proof proof() {
    return new Proof(flushed(), Page.getLong(bytes, SALT), Page.getInt(bytes, DIGEST));
  }

  /** Returns the size of the address space. */
  public int logicalPages() {
    return logicalPages;
  }

  /** Returns a number above every page of the file that this commit uses. */
  public int filePages() {
    return Page.getInt(bytes, FILE_PAGES);
  }

  /** Returns how many pages the table reaches, its own included. */
  public int livePages() {
    return Page.getInt(bytes, LIVE_PAGES);
  }

  public int topCount() {
    return (bytes.length - TOP) / Entry.SIZE;
  }

  public Entry top(int index) {
    return Entry.read(bytes, TOP / Entry.SIZE + index);
  }

  /** Fills {@code node} as a table page that holds the top entries. */
  public void copyTop(byte[] node) {
    System.arraycopy(bytes, TOP, node, 0, bytes.length - TOP);
    Arrays.fill(node, bytes.length - TOP, node.length, (byte) 0);
  }

  /** Returns the encoding, which the caller must not change. */
  public byte[] bytes() {
    return bytes;
  }
}
