package ptypes.mmap.search;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import java.lang.foreign.MemorySegment;

/** Searches memory. Each method returns an index into it, or -1. */
public final class ByteSearch {
  private ByteSearch() {}

  /** Finds the first needle that lies wholly between {@code start} and {@code end}. */
  public static long first(MemorySegment memory, byte[] needle, long start, long end) {
    if (needle.length > end - start) {
      return -1;
    }
    return needle.length == 0
        ? start
        : new TwoWay(memory, needle, start, end, /* forward= */ true).search();
  }

  /** Finds the last needle that lies wholly between {@code start} and {@code end}. */
  public static long last(MemorySegment memory, byte[] needle, long start, long end) {
    if (needle.length > end - start) {
      return -1;
    }
    return needle.length == 0
        ? end
        : new TwoWay(memory, needle, start, end, /* forward= */ false).search();
  }

  /** Finds one byte from {@code start} on. It prepares nothing, so it suits bytes that are near. */
  public static long first(MemorySegment memory, byte value, long start) {
    long repeated = Words.repeat(value);
    long index = start;
    for (; index <= memory.byteSize() - Long.BYTES; index += Long.BYTES) {
      long marks = Words.markFirstZero(Words.read(memory, index) ^ repeated);
      if (marks != 0) {
        return index + Words.firstMarked(marks);
      }
    }
    for (; index < memory.byteSize(); index++) {
      if (memory.get(JAVA_BYTE, index) == value) {
        return index;
      }
    }
    return -1;
  }
}
