package ptypes.collections.hash;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.ConcurrentModificationException;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;
import ptypes.api.spi.Memory;
import ptypes.collections.element.Elements;

/**
 * A fail-fast walk over the entries of a {@link HashTable}, which may remove them as it goes.
 *
 * <p>Segments are taken in the order of their prefixes, once round from the table's finger. Each is
 * walked backwards from a free slot, so a removal moves only entries that have been seen.
 */
public final class Cursor {
  /** Larger entries are mostly bytes that only their codecs can read. */
  private static final int MAX_BATCHED_ENTRY = 32;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

  private final HashTable table;
  private final Memory memory;
  private final int entrySize;
  private int expectedChanges;
  private long remaining;
  private long current;

  // The first prefix, and from there the distances to this segment, to the next one, and to the
  // first that has not been offered for merging.
  private long start;
  private long passed;
  private long reached;
  private long merged;

  private long segment;
  private int slots;
  private int freeSlot;
  private int wordsLeft;

  // What is left of one word of the bitmap, and the entry that its lowest bit stands for.
  private long bits;
  private long bitsBase;

  /** A copy of the entries that {@link #bits} stands for, or null to read each where it lies. */
  private final byte @Nullable [] batch;

  Cursor(HashTable table) {
    this.table = table;
    memory = table.memory;
    entrySize = table.segments.entrySize;
    expectedChanges = table.changes();
    remaining = table.longSize();
    boolean copies = table.frozen && remaining > Long.SIZE && entrySize <= MAX_BATCHED_ENTRY;
    batch = copies ? new byte[Long.SIZE * entrySize] : null;
  }

  public boolean hasNext() {
    memory.checkReadable();
    return remaining > 0;
  }

  /** Returns the address of the next entry. */
  public long next() {
    checkUnchanged();
    if (remaining == 0) {
      throw new NoSuchElementException();
    }
    if (bits == 0) {
      refill();
    }
    int bit = 63 - Long.numberOfLeadingZeros(bits);
    bits ^= 1L << bit;
    remaining--;
    current = bitsBase + (long) bit * entrySize;
    return current;
  }

  /** Returns the value in a slot of the entry that {@link #next} returned last. */
  <T> T read(Elements<T> elements, long slot) {
    return elements.areNumbers()
        ? elements.box(readNumber(elements, slot))
        : elements.codec().read(memory, slot);
  }

  /** Does what {@link #read} does, for a long or an integer that is not to be boxed yet. */
  long readNumber(Elements<?> elements, long slot) {
    return elements.areLongs() ? readLong(slot) : readInt(slot);
  }

  long readLong(long slot) {
    return batch == null ? memory.getLong(slot) : (long) LONGS.get(batch, (int) (slot - bitsBase));
  }

  private int readInt(long slot) {
    return batch == null ? memory.getInt(slot) : (int) INTS.get(batch, (int) (slot - bitsBase));
  }

  /** Returns the entry that {@link #remove} would remove, or throws what that would throw. */
  public long removable() {
    memory.checkWritable();
    if (current == 0) {
      throw new IllegalStateException("Call next() before each remove()");
    }
    checkUnchanged();
    return current;
  }

  /** Removes the entry that {@link #next} returned last. */
  public void remove() {
    long entry = removable();
    if (table.longSize() - 1 == remaining) {
      // All that stays is still to be seen, so the table may take any shape: just start again.
      table.remove(entry);
      reached = merged = bits = wordsLeft = 0;
    } else {
      table.removeInPlace(entry);
      mergeBehind();
    }
    current = 0;
    expectedChanges = table.changes();
  }

  /** Throws if the table has been changed by other means than this cursor. */
  public void checkUnchanged() {
    if (table.frozen) {
      memory.checkReadable();
    } else if (table.changes() != expectedChanges) {
      throw new ConcurrentModificationException();
    }
  }

  private void mergeBehind() {
    while (merged < passed) {
      long prefix = prefixAt(merged);
      table.resizer().merge(prefix, start, passed);
      merged += table.directory().endOf(prefix) - prefix;
    }
  }

  private void refill() {
    do {
      if (wordsLeft == 0) {
        enterNextSegment();
      }
      // The word with the free slot is visited twice: first below that slot, and last above it.
      int words = Segments.bitmapWords(slots);
      int word = (freeSlot >>> 6) + --wordsLeft;
      word = word < words ? word : word - words;
      long below = (1L << freeSlot) - 1;
      long mask = wordsLeft == words ? below : wordsLeft == 0 ? ~below : -1;
      bits = Segments.bitmap(memory, segment, word) & mask;
      bitsBase = table.segments.entry(segment, slots, word * Long.SIZE);
    } while (bits == 0);
    if (batch != null) {
      memory.read(bitsBase, batch, 0, (Long.SIZE - Long.numberOfLeadingZeros(bits)) * entrySize);
    }
  }

  private void enterNextSegment() {
    if (reached >= Directory.PREFIXES) {
      throw memory.corrupt(table.state, "a hash table has fewer entries than its size says");
    }
    Directory directory = table.directory();
    if (reached == 0) {
      long finger = table.finger();
      start = finger & -Directory.span(directory.depthOf(directory.segment(finger)));
    }
    passed = reached;
    long prefix = prefixAt(passed);
    reached += directory.endOf(prefix) - prefix;
    segment = directory.segment(prefix);
    slots = table.slots();
    freeSlot = Segments.nextFree(memory, segment, slots, 0);
    wordsLeft = Segments.bitmapWords(slots) + 1;
  }

  private long prefixAt(long distance) {
    return (start + distance) & (Directory.PREFIXES - 1);
  }
}
