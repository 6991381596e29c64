package ptypes.mmap.format;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.zip.CRC32C;
import ptypes.api.spi.Memory;

/**
 * The file's unit, and access to a copy of one on the Java heap.
 *
 * <pre>
 * page 0     header
 * pages 1-3  commit slots
 * pages 4-   data and page table, in any order
 * </pre>
 */
public final class Page {
  public static final int SIZE = Memory.PAGE_SIZE;
  public static final int SHIFT = 12;
  public static final int MASK = SIZE - 1;

  /** The first page that holds data or a part of the page table. */
  public static final int FIRST = 1 + CommitRecord.SLOTS;

  /** The most pages in a file or an address space: just under 8 TiB. */
  public static final int MAX_COUNT = Integer.MAX_VALUE & -Entry.PER_PAGE;

  public static final ValueLayout.OfShort SHORT =
      ValueLayout.JAVA_SHORT_UNALIGNED.withOrder(ByteOrder.LITTLE_ENDIAN);
  public static final ValueLayout.OfInt INT =
      ValueLayout.JAVA_INT_UNALIGNED.withOrder(ByteOrder.LITTLE_ENDIAN);
  public static final ValueLayout.OfLong LONG =
      ValueLayout.JAVA_LONG_UNALIGNED.withOrder(ByteOrder.LITTLE_ENDIAN);

  private static final VarHandle SHORTS =
      MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private Page() {}

  /** Returns the offset of a page's first byte. */
  public static long start(int page) {
    return (long) page << SHIFT;
  }

  /** Returns how many pages hold this many bytes. */
  public static long countFor(long bytes) {
    return (bytes + MASK) >>> SHIFT;
  }

  /** Copies from a mapping. The JDK's overload for arrays takes milliseconds at its first call. */
  public static void read(MemorySegment file, long position, byte[] target, int start, int length) {
    MemorySegment.copy(file, position, MemorySegment.ofArray(target), start, length);
  }

  public static int checksum(byte[] page) {
    return checksum(page, 0, SIZE);
  }

  static int checksum(byte[] bytes, int from, int to) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, from, to - from);
    return (int) crc.getValue();
  }

  public static short getShort(byte[] page, int offset) {
    return (short) SHORTS.get(page, offset);
  }

  public static int getInt(byte[] page, int offset) {
    return (int) INTS.get(page, offset);
  }

  public static long getLong(byte[] page, int offset) {
    return (long) LONGS.get(page, offset);
  }

  public static void putShort(byte[] page, int offset, short value) {
    SHORTS.set(page, offset, value);
  }

  public static void putInt(byte[] page, int offset, int value) {
    INTS.set(page, offset, value);
  }

  public static void putLong(byte[] page, int offset, long value) {
    LONGS.set(page, offset, value);
  }
}
