package ptypes.collections.hash;

import ptypes.api.spi.Memory;

/**
 * The small open-addressed tables that a {@link HashTable} is made of, for one size of entry.
 *
 * <pre>
 * 0       4       8                       a multiple of 16
 * +-------+-------+-----------------------+---------+---------+---
 * | count | depth | a bit for each slot   | entry 0 | entry 1 | ...
 * +-------+-------+-----------------------+---------+---------+---
 * </pre>
 *
 * <p>An entry starts with its word. It lies in the first slot that was free from its home onwards,
 * wrapping around. A free slot's word is zero, so a lookup that hits never needs the bitmap.
 */
public final class Segments {
  static final int MIN_SLOTS = 4;

  static final int COUNT = 0;
  static final int DEPTH = 4;
  static final int BITMAP = 8;

  /** A full segment takes the fewest pages that hold this many entries. */
  private static final int MIN_FULL_SLOTS = 64;

  final int entrySize;
  final int fullSlots;

  /** Lays out segments whose entries take {@code entrySize} bytes, the word included. */
  public Segments(int entrySize) {
    this.entrySize = entrySize;
    int bytes = Math.ceilDiv(size(MIN_FULL_SLOTS), Memory.PAGE_SIZE) * Memory.PAGE_SIZE;
    int slots = bytes / entrySize;
    while (size(slots) > bytes) {
      slots--;
    }
    fullSlots = slots;
  }

  /** Returns the most entries that a segment holds. It always leaves a slot free. */
  static int capacity(int slots) {
    return slots * 7 / 8;
  }

  /** Returns the slots of the smallest segment for {@code count} entries, or of a full one. */
  int slotsFor(long count) {
    for (int slots = MIN_SLOTS; slots <= fullSlots / 2; slots *= 2) {
      if (count <= capacity(slots)) {
        return slots;
      }
    }
    return fullSlots;
  }

  static int bitmapWords(int slots) {
    return (slots + 63) >>> 6;
  }

  private static int firstEntry(int slots) {
    return (BITMAP + bitmapWords(slots) * Long.BYTES + 15) & -16;
  }

  int size(int slots) {
    return firstEntry(slots) + slots * entrySize;
  }

  long entry(long segment, int slots, int slot) {
    return segment + firstEntry(slots) + (long) slot * entrySize;
  }

  static int home(long hash, int slots) {
    return (int) (((hash & 0xFFFF_FFFFL) * slots) >>> 32);
  }

  long allocate(Memory memory, int slots, int depth) {
    long segment = memory.allocate(size(slots));
    setDepth(memory, segment, depth);
    return segment;
  }

  static int count(Memory memory, long segment) {
    return memory.getInt(segment + COUNT);
  }

  static void setCount(Memory memory, long segment, int count) {
    memory.putInt(segment + COUNT, count);
  }

  /** Returns how many leading bits the hashes in a segment share, at most {@code limit}. */
  static int depth(Memory memory, long segment, int limit) {
    int depth = memory.getInt(segment + DEPTH);
    if (depth < 0 || depth > limit) {
      throw memory.corrupt(segment, "a hash segment has depth " + depth + " of at most " + limit);
    }
    return depth;
  }

  static void setDepth(Memory memory, long segment, int depth) {
    memory.putInt(segment + DEPTH, depth);
  }

  /** Returns the bits of the slots from {@code 64 * index} on. */
  static long bitmap(Memory memory, long segment, int index) {
    return memory.getLong(segment + BITMAP + (long) index * Long.BYTES);
  }

  static void setBitmap(Memory memory, long segment, int index, long bits) {
    memory.putLong(segment + BITMAP + (long) index * Long.BYTES, bits);
  }

  static boolean isUsed(Memory memory, long segment, int slot) {
    return (bitmap(memory, segment, slot >>> 6) & (1L << slot)) != 0;
  }

  /** Returns the first slot in use from {@code slot} on, or -1. */
  static int nextUsed(Memory memory, long segment, int slots, int slot) {
    for (; slot < slots; slot = (slot | 63) + 1) {
      long used = bitmap(memory, segment, slot >>> 6) >>> slot;
      if (used != 0) {
        int found = slot + Long.numberOfTrailingZeros(used);
        return found < slots ? found : -1;
      }
    }
    return -1;
  }

  /** Returns the first free slot from {@code slot} on, wrapping around. */
  static int nextFree(Memory memory, long segment, int slots, int slot) {
    for (int words = bitmapWords(slots); words >= 0; words--) {
      int found = slot + Long.numberOfTrailingZeros(~bitmap(memory, segment, slot >>> 6) >>> slot);
      int end = Math.min((slot | 63) + 1, slots);
      if (found < end) {
        return found;
      }
      slot = end == slots ? 0 : end;
    }
    throw memory.corrupt(segment, "a hash segment has no free slot");
  }

  /** Returns the entry with this word that follows {@code skip} others with it, or zero. */
  long find(Memory memory, long segment, int slots, long hash, long word, int skip) {
    long end = entry(segment, slots, slots);
    long found = memory.findLong(entry(segment, slots, home(hash, slots)), end, entrySize, word);
    return found > 0 && skip == 0 ? found : findOn(memory, segment, slots, found, word, skip);
  }

  /** Goes on from where {@link Memory#findLong} has stopped: past a zero, the end or an entry. */
  private long findOn(Memory memory, long segment, int slots, long found, long word, int skip) {
    long first = entry(segment, slots, 0);
    long end = entry(segment, slots, slots);
    for (int laps = 0; laps < 2; ) {
      long entry = found < 0 ? ~found : found;
      if (entry == end) {
        laps++;
      } else if (found < 0 && !isUsed(memory, segment, (int) (entry - first) / entrySize)) {
        return 0;
      } else if ((found > 0 || word == 0) && skip-- == 0) {
        return entry;
      }
      found = memory.findLong(entry == end ? first : entry + entrySize, end, entrySize, word);
    }
    throw memory.corrupt(segment, "a hash segment has no free slot");
  }

  /** Marks the slot for a new entry as used, and returns its address. Leaves the count alone. */
  long claim(Memory memory, long segment, int slots, long hash) {
    int slot = nextFree(memory, segment, slots, home(hash, slots));
    setBitmap(memory, segment, slot >>> 6, bitmap(memory, segment, slot >>> 6) | (1L << slot));
    return entry(segment, slots, slot);
  }

  /** Frees an entry's slot, and moves later entries back so that none is cut off from its home. */
  void remove(Memory memory, long segment, int slots, long entry, long seed) {
    long offset = entry - entry(segment, slots, 0);
    if (offset < 0 || offset >= (long) slots * entrySize) {
      throw memory.corrupt(entry, "a hash entry is in the wrong segment");
    }
    int hole = (int) offset / entrySize;
    int end = nextFree(memory, segment, slots, hole);
    for (int slot = hole; slot != end; slot = slot + 1 < slots ? slot + 1 : 0) {
      long later = entry(segment, slots, slot);
      int home = home(HashTable.hash(memory.getLong(later), seed), slots);
      if (distance(home, hole, slots) < distance(home, slot, slots)) {
        memory.copy(later, entry(segment, slots, hole), entrySize);
        hole = slot;
      }
    }
    memory.putLong(entry(segment, slots, hole), 0);
    setBitmap(memory, segment, hole >>> 6, bitmap(memory, segment, hole >>> 6) & ~(1L << hole));
    setCount(memory, segment, count(memory, segment) - 1);
  }

  private static int distance(int from, int to, int slots) {
    return to >= from ? to - from : to - from + slots;
  }
}
