package ptypes.mmap.search;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;

/** Treats a {@code long} as eight bytes side by side, the first in the lowest bits. */
final class Words {
  private static final ValueLayout.OfLong WORD =
      ValueLayout.JAVA_LONG_UNALIGNED.withOrder(ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101010101010101L;
  private static final long HIGH_BITS = 0x8080808080808080L;

  private Words() {}

  static long read(MemorySegment memory, long index) {
    return memory.get(WORD, index);
  }

  static long repeat(byte value) {
    return Byte.toUnsignedLong(value) * ONES;
  }

  /**
   * Sets the high bit of the first zero byte, if there is one. The borrow may mark later bytes too,
   * so only the first mark can be trusted.
   */
  static long markFirstZero(long word) {
    return (word - ONES) & ~word & HIGH_BITS;
  }

  /** Returns which byte, from 0 to 7, has the first mark. */
  static int firstMarked(long marks) {
    return Long.numberOfTrailingZeros(marks) / Byte.SIZE;
  }
}
