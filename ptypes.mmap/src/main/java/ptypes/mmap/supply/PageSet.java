package ptypes.mmap.supply;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A set of page numbers that finds its next member in a time that does not grow with the file. A
 * {@code BitSet} would read every word between two members.
 */
final class PageSet {
  private static final int SHIFT = 6;

  /** Holds the index of each word that is not zero. Null where few words are left to read. */
  private final @Nullable PageSet summary;

  private long[] words = new long[1];

  PageSet() {
    this(new PageSet(new PageSet(null)));
  }

  private PageSet(@Nullable PageSet summary) {
    this.summary = summary;
  }

  boolean contains(int page) {
    return page >>> SHIFT < words.length && (words[page >>> SHIFT] & 1L << page) != 0;
  }

  void add(int page) {
    int index = page >>> SHIFT;
    if (index >= words.length) {
      words = Arrays.copyOf(words, index + 1 + index / 2);
    }
    if (words[index] == 0 && summary != null) {
      summary.add(index);
    }
    words[index] |= 1L << page;
  }

  /** Removes a member. */
  void remove(int page) {
    int index = page >>> SHIFT;
    words[index] &= ~(1L << page);
    if (words[index] == 0 && summary != null) {
      summary.remove(index);
    }
  }

  /** Returns the first member from {@code page} on, or -1. */
  int next(int page) {
    int index = page >>> SHIFT;
    long bits = index < words.length ? words[index] & -1L << page : 0;
    while (bits == 0) {
      index = summary == null ? index + 1 : summary.next(index + 1);
      if (index < 0 || index >= words.length) {
        return -1;
      }
      bits = words[index];
    }
    return index << SHIFT | Long.numberOfTrailingZeros(bits);
  }

  /** Returns the first page from {@code page} on that is no member, or {@code limit} if less. */
  int nextGap(int page, int limit) {
    int index = page >>> SHIFT;
    long gaps = ~words[index] & -1L << page;
    while (gaps == 0 && ++index < words.length && index <= limit >>> SHIFT) {
      gaps = ~words[index];
    }
    long gap = ((long) index << SHIFT) + (gaps == 0 ? 0 : Long.numberOfTrailingZeros(gaps));
    return (int) Math.min(gap, limit);
  }
}
