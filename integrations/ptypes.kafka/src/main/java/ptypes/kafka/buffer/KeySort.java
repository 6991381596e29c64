package ptypes.kafka.buffer;

import java.util.Arrays;

/**
 * Sorts entries by key, four bytes at a time. A comparison of two keys would miss the cache twice,
 * so each round reads every key once, and sorts numbers:
 *
 * <pre>
 * four bytes of the key (32 bits)   how many it has left, up to 5 (3)   the entry's offset (29)
 * </pre>
 */
final class KeySort {
  private static final int OFFSET_BITS = 29;
  private static final int OFFSET_MASK = (1 << OFFSET_BITS) - 1;
  private static final int GOES_ON = Integer.BYTES + 1;

  private final byte[] bytes;
  private final long[] words;
  private final Entry entry = new Entry();
  private final Entry first = new Entry();

  /** The result is gathered at the start of the words, which have been dealt with by then. */
  private int sorted;

  private KeySort(byte[] bytes, int count) {
    this.bytes = bytes;
    this.words = new long[count];
  }

  /** Returns the offsets of {@code count} entries in key order: of each key, the latest alone. */
  static int[] sort(byte[] bytes, int offset, int count) {
    KeySort sort = new KeySort(bytes, count);
    for (int i = 0, at = offset; i < count; i++, at = sort.entry.read(bytes, at).end) {
      sort.words[i] = at;
    }
    sort.sort(0, count, 0);
    int[] offsets = new int[sort.sorted];
    for (int i = 0; i < offsets.length; i++) {
      offsets[i] = sort.offset(i);
    }
    return offsets;
  }

  private int offset(int index) {
    return (int) words[index] & OFFSET_MASK;
  }

  /** Sorts words whose keys agree in their first {@code known} bytes. */
  private void sort(int from, int to, int known) {
    int depth = known + sharedLength(from, to, known);
    for (int i = from; i < to; i++) {
      words[i] = word(offset(i), depth);
    }
    Arrays.sort(words, from, to);
    for (int start = from, end = from; start < to; start = end) {
      long digit = words[start] >>> OFFSET_BITS;
      while (end < to && words[end] >>> OFFSET_BITS == digit) {
        end++;
      }
      if (end - start > 1 && (digit & 7) == GOES_ON) {
        sort(start, end, depth + Integer.BYTES);
      } else {
        words[sorted++] = words[end - 1];
      }
    }
  }

  private int sharedLength(int from, int to, int known) {
    first.read(bytes, offset(from));
    int start = first.keyStart + known;
    int shared = first.keyEnd - start;
    for (int i = from + 1; i < to && shared > 0; i++) {
      entry.read(bytes, offset(i));
      int differsAt =
          Arrays.mismatch(
              bytes, start, start + shared, bytes, entry.keyStart + known, entry.keyEnd);
      shared = differsAt < 0 ? shared : differsAt;
    }
    return shared;
  }

  private long word(int offset, int depth) {
    entry.read(bytes, offset);
    int start = entry.keyStart + depth;
    int left = Math.min(entry.keyEnd - start, GOES_ON);
    int digit = 0;
    for (int i = 0; i < Integer.BYTES; i++) {
      digit = digit << Byte.SIZE | (i < left ? bytes[start + i] & 0xFF : 0);
    }
    return (long) (digit ^ Integer.MIN_VALUE) << Integer.SIZE | (long) left << OFFSET_BITS | offset;
  }
}
