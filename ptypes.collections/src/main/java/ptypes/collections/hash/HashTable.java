package ptypes.collections.hash;

import org.jspecify.annotations.Nullable;
import ptypes.api.spi.Memory;

/**
 * An extendible hash table of fixed-size entries, each found by the 64-bit <em>word</em> that it
 * starts with. What the word and the other bytes mean is the caller's business.
 *
 * <p>The upper half of a word's hash picks a {@linkplain Segments segment} through the {@link
 * Directory}, and the lower half a slot in it. A full segment splits by itself, so no insertion
 * moves more than one segment's entries, and keys that arrive in the table's own order cost no more
 * than any others.
 *
 * <pre>
 * 0       8       16      24        28       32
 * +-------+-------+-------+---------+--------+
 * | shape | seed  | size  | changes | finger |
 * +-------+-------+-------+---------+--------+
 * shape: bits 0-47 the directory's address, 48-57 slots in a segment, 58-63 depth; 0 if none
 * </pre>
 *
 * <p>An entry's address holds until the next insertion or removal. In a write transaction this
 * object holds no state, so any number may be open on one table. The caller, who fills and releases
 * entries, makes {@linkplain Memory#beginChange one change} of each insertion and removal.
 */
public final class HashTable {
  public static final int STATE_SIZE = 32;

  /** The offset in an entry of the bytes that follow the word. */
  public static final int PAYLOAD = Long.BYTES;

  private static final int SHAPE = 0;
  private static final int SEED = 8;
  private static final int SIZE = 16;
  private static final int CHANGES = 24;
  private static final int FINGER = 28;

  private static final int SLOTS_SHIFT = 48;
  private static final int DEPTH_SHIFT = 58;

  final Memory memory;
  final long state;
  final Segments segments;

  /** Whether this is a read transaction, in which the next two are read once. */
  final boolean frozen;

  private final long frozenShape;
  private final long frozenSeed;

  private @Nullable Resizer resizer;

  public HashTable(Memory memory, long state, Segments segments) {
    this.memory = memory;
    this.state = state;
    this.segments = segments;
    frozen = !memory.isWritable();
    frozenShape = frozen ? memory.getLong(state + SHAPE) : 0;
    frozenSeed = frozen ? memory.getLong(state + SEED) : 0;
  }

  /** Spreads a word over 64 bits, one to one. The constants are those of SplitMix64. */
  static long hash(long word, long seed) {
    long bits = word ^ seed;
    bits = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
    bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
    return bits ^ (bits >>> 31);
  }

  /** Returns the entry with this word, or zero. */
  public long find(long word) {
    return find(word, 0);
  }

  /** Returns the entry with this word that follows {@code skip} others with it, or zero. */
  public long find(long word, int skip) {
    long shape = shape();
    if (shape == 0) {
      memory.checkReadable();
      return 0;
    }
    long hash = hash(word, seed());
    return segments.find(memory, segment(shape, hash), slots(shape), hash, word, skip);
  }

  /** Replaces each of the first {@code count} words with where a search for it begins. */
  void toHomes(long[] words, int count) {
    long shape = shape();
    long seed = seed();
    int slots = slots(shape);
    for (int i = 0; i < count; i++) {
      long hash = hash(words[i], seed);
      words[i] = segments.entry(segment(shape, hash), slots, Segments.home(hash, slots));
    }
  }

  /** Adds an entry and returns it. Its bytes after the word are undefined. */
  public long insert(long word) {
    long hash = hash(word, seedForInsertion());
    while (true) {
      long shape = shape();
      if (shape != 0) {
        long segment = segment(shape, hash);
        int count = Segments.count(memory, segment);
        if (count < Segments.capacity(slots(shape))) {
          long entry = segments.claim(memory, segment, slots(shape), hash);
          memory.putLong(entry, word);
          Segments.setCount(memory, segment, count + 1);
          changed(1);
          return entry;
        }
      }
      resizer().grow(Directory.prefix(hash));
    }
  }

  /** Removes an entry, and gives back the space that the table no longer needs. */
  public void remove(long entry) {
    long prefix = removeInPlace(entry);
    if (longSize() == 0) {
      clear();
    } else {
      resizer().shrink(prefix);
    }
  }

  /** Removes an entry without resizing anything, and returns its prefix. */
  long removeInPlace(long entry) {
    long shape = shape();
    long seed = seed();
    long hash = hash(memory.getLong(entry), seed);
    segments.remove(memory, segment(shape, hash), slots(shape), entry, seed);
    changed(-1);
    memory.putInt(state + FINGER, (int) Directory.prefix(hash));
    return Directory.prefix(hash);
  }

  /** Removes all entries and frees all blocks. The next insertion draws a new seed. */
  public void clear() {
    if (shape() == 0) {
      return;
    }
    Directory directory = directory();
    for (long prefix = 0; prefix < Directory.PREFIXES; ) {
      long segment = directory.segment(prefix);
      prefix = directory.endOf(prefix);
      memory.free(segment);
    }
    directory.free();
    memory.putLong(state + SHAPE, 0);
    setSeed(0);
    changed(-longSize());
  }

  /** Makes room ahead of time for about {@code size} entries. */
  public void reserve(int size) {
    if (size > longSize()) {
      memory.beginChange();
      seedForInsertion();
      resizer().reserve(size);
      memory.endChange();
    }
  }

  Resizer resizer() {
    if (resizer == null) {
      resizer = new Resizer(this);
    }
    return resizer;
  }

  public Cursor cursor() {
    return new Cursor(this);
  }

  public long longSize() {
    long size = memory.getLong(state + SIZE);
    if (size < 0 || size > memory.limit() / Long.BYTES) {
      throw memory.corrupt(state, "a hash table claims " + size + " entries");
    }
    return size;
  }

  /** Returns the size as {@code java.util} reports it, which is at most the greatest int. */
  public int size() {
    return (int) Math.min(longSize(), Integer.MAX_VALUE);
  }

  /** Returns a number that changes whenever entries are added, removed or moved. */
  public int changes() {
    return memory.getInt(state + CHANGES);
  }

  private void changed(long sizeChange) {
    memory.putLong(state + SIZE, memory.getLong(state + SIZE) + sizeChange);
    memory.putInt(state + CHANGES, changes() + 1);
  }

  long seed() {
    return frozen ? frozenSeed : memory.getLong(state + SEED);
  }

  /** Returns the seed, after drawing one if the table has none. */
  long seedForInsertion() {
    long seed = seed();
    if (seed == 0) {
      seed = memory.newSeed() | 1;
      setSeed(seed);
    }
    return seed;
  }

  void setSeed(long seed) {
    memory.putLong(state + SEED, seed);
  }

  /**
   * Returns the prefix of the last removal, where a walk begins. A program that keeps taking the
   * first entry thus goes round the table, and neither rescans nor starves a part of it.
   */
  long finger() {
    return Integer.toUnsignedLong(memory.getInt(state + FINGER));
  }

  /** Forgets the last removal, whose prefix is a part of its key's hash. */
  void eraseFinger() {
    memory.erase(state + FINGER, Integer.BYTES);
  }

  boolean hasSegments() {
    return shape() != 0;
  }

  /** Returns the slots in each segment. */
  int slots() {
    return slots(shape());
  }

  /** Returns the directory, once the shape has been found sane enough to walk or resize. */
  Directory directory() {
    long shape = shape();
    int depth = depth(shape);
    int slots = slots(shape);
    if (depth > Directory.MAX_DEPTH
        || Directory.size(depth) > memory.limit()
        || slots
            != (depth > 0 ? segments.fullSlots : segments.slotsFor(Segments.capacity(slots)))) {
      throw memory.corrupt(state, "a hash table has depth " + depth + " and " + slots + " slots");
    }
    return new Directory(memory, address(shape), depth);
  }

  void reshape(Directory directory, int slots) {
    memory.putLong(
        state + SHAPE,
        directory.address
            | ((long) slots << SLOTS_SHIFT)
            | ((long) directory.depth << DEPTH_SHIFT));
    changed(0);
  }

  private long shape() {
    return frozen ? frozenShape : memory.getLong(state + SHAPE);
  }

  private long segment(long shape, long hash) {
    return Directory.segment(memory, address(shape), depth(shape), Directory.prefix(hash));
  }

  private static long address(long shape) {
    return shape & ((1L << SLOTS_SHIFT) - 1);
  }

  private static int slots(long shape) {
    return (int) (shape >>> SLOTS_SHIFT) & ((1 << (DEPTH_SHIFT - SLOTS_SHIFT)) - 1);
  }

  private static int depth(long shape) {
    return (int) (shape >>> DEPTH_SHIFT);
  }
}
