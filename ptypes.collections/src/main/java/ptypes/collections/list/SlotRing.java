package ptypes.collections.list;

import ptypes.api.spi.Memory;
import ptypes.api.spi.Tracer;

/**
 * A sequence of fixed-size slots that opens and closes gaps anywhere. What the slots hold is the
 * caller's business.
 *
 * <pre>
 * 0       8      12     16         20        24
 * +-------+------+------+----------+---------+
 * | block | size | head | capacity | changes |
 * +-------+------+------+----------+---------+
 * </pre>
 *
 * <p>Slot i is at position (head + i) mod capacity. While the ring fits in a page, {@code block}
 * holds the slots. Beyond that it holds the address of each <em>chunk</em>, a page of slots, or
 * zero for a chunk that is not in use; so growing copies addresses and never slots. The two ends
 * never share a chunk from opposite sides.
 *
 * <p>A slot's address holds until the next insertion or removal. In a write transaction this object
 * holds no state, so any number may be open on one ring. The caller, who fills and releases slots,
 * makes {@linkplain Memory#beginChange one change} of each insertion and removal.
 */
public final class SlotRing {
  public static final int STATE_SIZE = 24;

  /** Leaves room for the chunks at both ends within a capacity that fits an int. */
  private static final int MAX_SIZE = Integer.MAX_VALUE - 3 * Memory.PAGE_SIZE;

  private static final int MIN_BYTES = 16;

  /** A hint may be wildly wrong, so it is believed only this far. */
  private static final int MAX_RESERVED_CHUNKS = 1 << 16;

  private static final int BLOCK = 0;
  private static final int SIZE = 8;
  private static final int HEAD = 12;
  private static final int CAPACITY = 16;
  private static final int CHANGES = 20;

  private final Memory memory;
  private final long state;
  private final int slotSize;
  private final int chunkSlots;

  /** Whether this is a read transaction, in which the state is read once, as three words. */
  private final boolean frozen;

  private final long frozenBlock;
  private final long frozenSizeAndHead;
  private final long frozenCapacityAndChanges;

  /** Opens the ring at {@code state}, whose slots take from 1 to 1,024 bytes. */
  public SlotRing(Memory memory, long state, int slotSize) {
    this.memory = memory;
    this.state = state;
    this.slotSize = slotSize;
    chunkSlots = Memory.PAGE_SIZE / slotSize;
    frozen = !memory.isWritable();
    frozenBlock = frozen ? memory.getLong(state + BLOCK) : 0;
    frozenSizeAndHead = frozen ? memory.getLong(state + SIZE) : 0;
    frozenCapacityAndChanges = frozen ? memory.getLong(state + CAPACITY) : 0;
  }

  public long state() {
    return state;
  }

  public int size() {
    int size = frozen ? (int) frozenSizeAndHead : memory.getInt(state + SIZE);
    if (size < 0 || (long) size * slotSize > memory.limit()) {
      throw memory.corrupt(state, "a list claims " + size + " elements");
    }
    return size;
  }

  /** Returns a number that changes whenever slots are added, removed or moved. */
  public int changes() {
    memory.checkReadable();
    return frozen ? (int) (frozenCapacityAndChanges >>> 32) : memory.getInt(state + CHANGES);
  }

  /** Returns the address of a slot. The caller has checked the index. */
  public long slot(int index) {
    int capacity = capacity();
    int position = wrap((long) head() + index, capacity);
    if (capacity <= chunkSlots) {
      return block() + (long) position * slotSize;
    }
    int chunk = position / chunkSlots;
    return memory.getLong(cell(block(), chunk)) + (long) (position - chunk * chunkSlots) * slotSize;
  }

  /** Returns how many slots lie side by side from {@code index} on, in use or not. */
  public int runFrom(int index) {
    int capacity = checkedCapacity();
    int position = wrap((long) head() + index, capacity);
    return Math.min(chunkSlots - position % chunkSlots, capacity - position);
  }

  private int runUpTo(int index) {
    return wrap((long) head() + index, capacity()) % chunkSlots + 1;
  }

  /** Returns the size, or throws if {@code count} more slots would be too many. */
  int checkRoom(int count) {
    int size = size();
    if (count > MAX_SIZE - size) {
      throw new IllegalStateException("A list cannot hold more than " + MAX_SIZE + " elements");
    }
    return size;
  }

  /** Adds one slot at the end and returns its address. Its bytes are undefined. */
  public long append() {
    return append(size());
  }

  /** Does what {@link #append()} does, for a caller that has just read the size. */
  long append(int size) {
    if (size < usable(capacity()) && size < MAX_SIZE) {
      allocateChunks(size, 1);
      setSize(size + 1);
    } else {
      insert(size, 1);
    }
    return slot(size);
  }

  /** Opens a gap of {@code count} slots at {@code index}. Their bytes are undefined. */
  public void insert(int index, int count) {
    int size = checkRoom(count);
    if (count == 0) {
      return;
    }
    if (size + count > usable(checkedCapacity())) {
      resize(Math.max(size + count, (int) Math.min(2L * size, MAX_SIZE)));
    }
    setSize(size + count);
    if (index < size - index) {
      setHead(wrap((long) head() - count + capacity(), capacity()));
      allocateChunks(0, count);
      move(count, 0, index);
    } else {
      allocateChunks(size, count);
      move(index, index + count, size - index);
    }
  }

  /** Closes up {@code count} slots from {@code index} on, and gives back spare space. */
  public void remove(int index, int count) {
    if (count == 0) {
      return;
    }
    int size = size() - count;
    int capacity = checkedCapacity();
    int oldHead = head();
    long oldChunks = chunksInUse();
    if (index < size - index) {
      move(0, count, index);
      setHead(wrap((long) oldHead + count, capacity));
      setSize(size);
      freeChunks(oldHead / chunkSlots, oldChunks - chunksInUse());
    } else {
      move(index + count, index, size - index);
      setSize(size);
      freeChunks(oldHead / chunkSlots + chunksInUse(), oldChunks - chunksInUse());
    }
    if (size <= usable(capacity) / 4 && capacityFor(2 * size) < capacity) {
      resize(2 * size);
    }
  }

  /** Copies the bytes of {@code count} slots. The ranges may overlap. */
  public void move(int from, int to, int count) {
    while (count > 0 && from != to) {
      int run;
      if (to < from) {
        run = Math.min(count, Math.min(runFrom(from), runFrom(to)));
        memory.copy(slot(from), slot(to), (long) run * slotSize);
        from += run;
        to += run;
      } else {
        run = Math.min(count, Math.min(runUpTo(from + count - 1), runUpTo(to + count - 1)));
        memory.copy(slot(from + count - run), slot(to + count - run), (long) run * slotSize);
      }
      count -= run;
    }
  }

  /** Makes room for {@code size} slots. Chunks still come only as they are needed. */
  public void reserve(int size) {
    int room = Math.min(size, MAX_RESERVED_CHUNKS * chunkSlots);
    if (room > usable(checkedCapacity())) {
      memory.beginChange();
      resize(room);
      setSize(size());
      memory.endChange();
    }
  }

  /** Reports the ring's blocks. */
  public void trace(Tracer tracer) {
    int capacity = checkedCapacity();
    if (capacity > 0) {
      tracer.block(block(), blockSize(capacity));
    }
    for (long i = 0, chunks = chunksInUse(); i < chunks; i++) {
      tracer.block(memory.getLong(ringCell(head() / chunkSlots + i)), blockSize(chunkSlots));
    }
  }

  /** Verifies what {@link #trace} has not: that there are no other blocks. */
  public void check() {
    int capacity = checkedCapacity();
    long chunks = capacity > chunkSlots ? capacity / chunkSlots : 0;
    for (long i = chunksInUse(); i < chunks; i++) {
      if (memory.getLong(ringCell(head() / chunkSlots + i)) != 0) {
        throw memory.corrupt(block(), "a list has a chunk outside its elements");
      }
    }
  }

  /** Erases the slots that are not in use, which lie in the one block or in the outer chunks. */
  public void eraseSpareSlots() {
    int capacity = checkedCapacity();
    int size = size();
    if (capacity <= chunkSlots) {
      for (int index = size; index < capacity; ) {
        int run = Math.min(runFrom(index), capacity - index);
        memory.erase(slot(index), (long) run * slotSize);
        index += run;
      }
    } else if (size > 0) {
      long before = (long) (head() % chunkSlots) * slotSize;
      memory.erase(slot(0) - before, before);
      memory.erase(slot(size - 1) + slotSize, (runFrom(size - 1) - 1L) * slotSize);
    }
  }

  /** Gives the ring the least capacity for {@code room} slots, which is at least its size. */
  private void resize(int room) {
    int capacity = capacityFor(room);
    long block = capacity == 0 ? 0 : memory.allocate(blockSize(capacity));
    int firstChunk = head() / chunkSlots;
    long chunks = chunksInUse();
    int head = 0;
    if (capacity > chunkSlots && chunks > 0) {
      for (int i = 0; i < chunks; i++) {
        memory.putLong(cell(block, i), memory.getLong(ringCell((long) firstChunk + i)));
      }
      head = head() % chunkSlots;
    } else if (size() > 0) {
      long slots = block;
      if (capacity > chunkSlots) {
        slots = memory.allocate(blockSize(chunkSlots));
        memory.putLong(cell(block, 0), slots);
      }
      copyAllTo(slots);
      freeChunks(firstChunk, chunks);
    }
    if (capacity() > 0) {
      memory.free(block());
    }
    memory.putLong(state + BLOCK, block);
    memory.putInt(state + CAPACITY, capacity);
    setHead(head);
  }

  private void copyAllTo(long target) {
    int size = size();
    for (int index = 0; index < size; ) {
      int run = Math.min(runFrom(index), size - index);
      memory.copy(slot(index), target + (long) index * slotSize, (long) run * slotSize);
      index += run;
    }
  }

  private int capacityFor(int room) {
    if (room > chunkSlots) {
      return (Math.ceilDiv(room, chunkSlots) + 1) * chunkSlots;
    }
    // A block of over half a page takes all of it.
    if (room > chunkSlots / 2) {
      return chunkSlots;
    }
    return room == 0 ? 0 : Math.max(room, MIN_BYTES / slotSize);
  }

  private int usable(int capacity) {
    return capacity <= chunkSlots ? capacity : capacity - chunkSlots;
  }

  private long blockSize(int capacity) {
    return capacity <= chunkSlots
        ? (long) capacity * slotSize
        : (long) (capacity / chunkSlots) * Long.BYTES;
  }

  private long chunksInUse() {
    int size = size();
    return size == 0 || capacity() <= chunkSlots
        ? 0
        : Math.ceilDiv((long) (head() % chunkSlots) + size, chunkSlots);
  }

  private void allocateChunks(int index, int count) {
    int capacity = capacity();
    if (capacity <= chunkSlots) {
      return;
    }
    for (int end = index + count; index < end; ) {
      int position = wrap((long) head() + index, capacity);
      long cell = cell(block(), position / chunkSlots);
      if (memory.getLong(cell) == 0) {
        memory.putLong(cell, memory.allocate(blockSize(chunkSlots)));
      }
      index += chunkSlots - position % chunkSlots;
    }
  }

  private void freeChunks(long first, long count) {
    for (long i = 0; i < count; i++) {
      long cell = ringCell(first + i);
      memory.free(memory.getLong(cell));
      memory.putLong(cell, 0);
    }
  }

  /** Returns the capacity, once the state has been found sane enough to walk or change. */
  private int checkedCapacity() {
    int capacity = capacity();
    int head = head();
    if (head < 0
        || head >= Math.max(capacity, 1)
        || size() > usable(capacity)
        || (capacity == 0) != (block() == 0)
        || (capacity > chunkSlots
            && (capacity % chunkSlots != 0 || blockSize(capacity) > memory.limit()))) {
      throw memory.corrupt(state, "the size, head and capacity of a list do not agree");
    }
    return capacity;
  }

  private static int wrap(long position, int capacity) {
    return (int) (position < capacity ? position : position - capacity);
  }

  private static long cell(long block, int chunk) {
    return block + (long) chunk * Long.BYTES;
  }

  private long ringCell(long chunk) {
    return cell(block(), wrap(chunk, capacity() / chunkSlots));
  }

  private long block() {
    return frozen ? frozenBlock : memory.getLong(state + BLOCK);
  }

  private int head() {
    return frozen ? (int) (frozenSizeAndHead >>> 32) : memory.getInt(state + HEAD);
  }

  private int capacity() {
    return frozen ? (int) frozenCapacityAndChanges : memory.getInt(state + CAPACITY);
  }

  private void setHead(int head) {
    memory.putInt(state + HEAD, head);
  }

  private void setSize(int size) {
    memory.putInt(state + SIZE, size);
    memory.putInt(state + CHANGES, changes() + 1);
  }
}
