package ptypes.tests.damage;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;

/**
 * The bytes of a small, closed store, taken apart as {@code docs/format.md} says and without the
 * store's own code.
 */
final class Image {
  static final int PAGE = 4096;
  static final int HEADER_SIZE = 64;
  static final int SLOTS = 3;
  static final int ENTRY_SIZE = 16;

  /** The first commit record, whose one top entry leads to the page table's one leaf. */
  static final int RECORD = PAGE;

  static final int RECORD_SIZE = 64 + ENTRY_SIZE;
  static final int LOGICAL_PAGES = RECORD + 24;
  static final int LIVE_PAGES = RECORD + 32;
  private static final int TOP = RECORD + 64;

  final byte[] bytes;
  final ByteBuffer words;

  /** Where the leaf lay before any change. */
  final int leaf;

  Image(byte[] original) {
    bytes = original.clone();
    words = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    leaf = words.getInt(TOP) * PAGE;
    if (logicalPages() > PAGE / ENTRY_SIZE) {
      throw new AssertionError("The specimen has outgrown one leaf");
    }
  }

  int logicalPages() {
    return words.getInt(LOGICAL_PAGES);
  }

  /** Returns where the byte with an address lies in the file; in page 0 if it has no page. */
  int offsetOf(long address) {
    return words.getInt(leaf + (int) (address / PAGE) * ENTRY_SIZE) * PAGE + (int) (address % PAGE);
  }

  /** Returns the logical pages that take space in the file. */
  List<Integer> storedPages() {
    return IntStream.range(0, logicalPages())
        .filter(page -> offsetOf((long) page * PAGE) != 0)
        .boxed()
        .toList();
  }

  /** Makes the checksums of the data pages, and all above them, valid. */
  void vouchForData() {
    for (int page : storedPages()) {
      words.putInt(leaf + page * ENTRY_SIZE + 4, checksum(offsetOf((long) page * PAGE), PAGE));
    }
    vouchForTable();
  }

  void vouchForTable() {
    words.putInt(TOP + 4, checksum(leaf, PAGE));
    vouchForRecord();
  }

  /** Puts the first record, with a valid checksum, in every slot. */
  void vouchForRecord() {
    long entries = (Integer.toUnsignedLong(logicalPages() - 1) >>> 8) + 1;
    while (entries > (PAGE - 64) / ENTRY_SIZE) {
      entries = ((entries - 1) >>> 8) + 1;
    }
    words.putInt(RECORD, checksum(RECORD + 4, 60 + (int) entries * ENTRY_SIZE));
    for (int slot = 1; slot < SLOTS; slot++) {
      System.arraycopy(bytes, RECORD, bytes, RECORD + slot * PAGE, PAGE);
    }
  }

  void vouchForHeader() {
    words.putInt(HEADER_SIZE - 4, checksum(0, HEADER_SIZE - 4));
  }

  private int checksum(int offset, int length) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, offset, length);
    return (int) crc.getValue();
  }
}
