package ptypes.mmap.search;

import java.lang.foreign.MemorySegment;

/**
 * Two bytes of a needle that are probably rare. Testing them at eight positions at once rules out
 * nearly every position before the needle as a whole is tried.
 */
final class Probe {
  /** Frequent bytes of binary data and of text, the most frequent last. */
  private static final String FREQUENT = "\u00ff.,\nmpucdlhrsnioate \0";

  private static final int BLOCK = 4 * Long.BYTES;

  /** Short scans end often enough for the JIT to compile them as whole methods. */
  private static final int SCAN = 1024 * BLOCK;

  private final MemorySegment memory;
  private final long firstOffset;
  private final long secondOffset;
  private final long firstRepeated;
  private final long secondRepeated;

  Probe(MemorySegment memory, byte[] needle) {
    int first = 0;
    for (int i = 1; i < needle.length; i++) {
      if (frequency(needle[i]) < frequency(needle[first])) {
        first = i;
      }
    }
    // Another value tells more than the same again, and a distant byte more than a neighbour.
    int second = first < needle.length / 2 ? needle.length - 1 : 0;
    for (int i = 0; i < needle.length; i++) {
      if (needle[i] != needle[first]
          && (needle[second] == needle[first]
              || frequency(needle[i]) < frequency(needle[second]))) {
        second = i;
      }
    }
    this.memory = memory;
    firstOffset = first;
    secondOffset = second;
    firstRepeated = Words.repeat(needle[first]);
    secondRepeated = Words.repeat(needle[second]);
  }

  /** Skips forward over starts at which the needle cannot be, never further than {@code last}. */
  long skipForward(long start, long last) {
    while (last - start >= BLOCK) {
      int count = (int) Math.min(SCAN, last - start) / BLOCK * BLOCK;
      int skipped = scanForward(start, count);
      start += skipped;
      if (skipped < count) {
        return firstFrom(start);
      }
    }
    return start;
  }

  /** Skips backward over starts at which the needle cannot be, never further than {@code first}. */
  long skipBackward(long start, long first) {
    while (start - first >= BLOCK) {
      int count = (int) Math.min(SCAN, start - first) / BLOCK * BLOCK;
      int skipped = scanBackward(start, count);
      start -= skipped;
      if (skipped < count) {
        return lastFrom(start);
      }
    }
    return start;
  }

  private int scanForward(long start, int count) {
    int skipped = 0;
    while (skipped < count && blockIsClear(start + skipped)) {
      skipped += BLOCK;
    }
    return skipped;
  }

  private int scanBackward(long start, int count) {
    int skipped = 0;
    while (skipped < count && blockIsClear(start - (BLOCK - 1) - skipped)) {
      skipped += BLOCK;
    }
    return skipped;
  }

  /** Returns the first hit in a block that has one and begins at {@code start}. */
  private long firstFrom(long start) {
    // Bounded, because another process may have changed the bytes since they were scanned.
    for (int i = Long.BYTES; i < BLOCK && hits(start) == 0; i += Long.BYTES) {
      start += Long.BYTES;
    }
    return start + Words.firstMarked(hits(start));
  }

  /** Returns the last hit in a block that has one and ends at {@code start}. */
  private long lastFrom(long start) {
    for (int i = Long.BYTES; i < BLOCK && hits(start - (Long.BYTES - 1)) == 0; i += Long.BYTES) {
      start -= Long.BYTES;
    }
    long backward = Long.reverseBytes(differences(start - (Long.BYTES - 1)));
    return start - Words.firstMarked(Words.markFirstZero(backward));
  }

  private boolean blockIsClear(long start) {
    return (hits(start) | hits(start + 8) | hits(start + 16) | hits(start + 24)) == 0;
  }

  private long hits(long start) {
    return Words.markFirstZero(differences(start));
  }

  /** Returns a word with a zero byte for each of eight starts at which both bytes match. */
  private long differences(long start) {
    return (Words.read(memory, start + firstOffset) ^ firstRepeated)
        | (Words.read(memory, start + secondOffset) ^ secondRepeated);
  }

  private static int frequency(byte value) {
    return FREQUENT.indexOf(Byte.toUnsignedInt(value));
  }
}
