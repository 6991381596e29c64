package ptypes.tests.crash;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.random.RandomGenerator;

/** A file in memory, as both the page cache and the disk see it, and the writes in between. */
final class SimulatedFile {
  static final int SECTOR = 512;
  static final int BLOCK = 4096;
  private static final int CAPACITY = 2 << 20;

  /** What reads and mappings see. It never moves, so that all mappings stay coherent. */
  final MemorySegment cache = MemorySegment.ofArray(new long[CAPACITY / Long.BYTES]);

  private int length;

  /** The cache as of the last write that was noticed, or null if no power cut is to come. */
  private byte[] seen = {};

  private byte[] durable = {};
  private byte[] scratch = {};
  private final List<Change> unflushed = new ArrayList<>();

  /** How many changes came before those. */
  private long settled;

  private final BitSet allocated = new BitSet();

  private sealed interface Change {}

  /** Whole sectors, but for the last one of the file. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Write(int position, byte[] bytes) implements Change {}

  private record Resize(int length) implements Change {}

  int length() {
    return length;
  }

  byte[] bytes() {
    return cache.asSlice(0, length()).toArray(ValueLayout.JAVA_BYTE);
  }

  /** Starts afresh with these bytes, all of them on the disk. */
  void restore(byte[] image, boolean canLosePower) {
    cache.asSlice(image.length, Math.max(0, length() - image.length)).fill((byte) 0);
    cache.copyFrom(MemorySegment.ofArray(image));
    length = image.length;
    seen = canLosePower ? image.clone() : null;
    durable = image;
    unflushed.clear();
    allocated.clear();
    allocated.set(0, Math.ceilDiv(image.length, BLOCK));
  }

  void grow(long length) {
    if (length > CAPACITY) {
      throw new AssertionError("A small store asks for a file of " + length + " bytes");
    }
    if (length > length()) {
      resize((int) length);
    }
  }

  void shrink(long length) {
    if (length < length()) {
      cache.asSlice(length, length() - length).fill((byte) 0);
      allocated.clear(Math.ceilDiv((int) length, BLOCK), CAPACITY / BLOCK);
      resize((int) length);
    }
  }

  private void resize(int newLength) {
    length = newLength;
    if (seen != null) {
      seen = Arrays.copyOf(seen, newLength);
      unflushed.add(new Resize(newLength));
    }
  }

  boolean isAllocated(long position) {
    return allocated.get((int) (position / BLOCK));
  }

  void write(int position, byte[] source, int length) {
    if (length > 0) {
      grow((long) position + length);
      allocated.set(position / BLOCK, Math.ceilDiv(position + length, BLOCK));
      MemorySegment.copy(source, 0, cache, ValueLayout.JAVA_BYTE, position, length);
      if (seen != null) {
        note(position, position + length);
      }
    }
  }

  /** Finds the sectors that were changed through a mapping, which passes no seam. */
  void noticeMappedWrites() {
    if (seen == null) {
      return;
    }
    MemorySegment known = MemorySegment.ofArray(seen);
    for (int from = 0; from < length(); ) {
      long offset = MemorySegment.mismatch(cache, from, length(), known, from, length());
      if (offset < 0) {
        return;
      }
      int position = from + (int) offset;
      requireAllocated(position);
      from = note(position, position + 1);
    }
  }

  /** Linux may cache this whole file in one folio, and a write to that takes room for all of it. */
  void requireAllocated(long position) {
    if (allocated.nextClearBit(0) < length() / BLOCK) {
      throw new AssertionError("A mapped write at " + position + " would fault on a full disk");
    }
  }

  /** Records the sectors of a range as one write, and returns where they end. */
  private int note(int from, int to) {
    int start = from / SECTOR * SECTOR;
    int end = Math.min(Math.ceilDiv(to, SECTOR) * SECTOR, length());
    MemorySegment.copy(cache, ValueLayout.JAVA_BYTE, start, seen, start, end - start);
    unflushed.add(new Write(start, Arrays.copyOfRange(seen, start, end)));
    return end;
  }

  /** Returns a mark for the changes so far, which are all that a flush begun now will cover. */
  long mark() {
    return settled + unflushed.size();
  }

  boolean isFlushed() {
    return unflushed.isEmpty();
  }

  void flush(long mark) {
    settle(mark, (_, _) -> true);
  }

  /** Does what Linux does: forgets the writes that failed, though the cache still shows them. */
  void failToFlush(RandomGenerator random) {
    settle(mark(), survivors(random));
  }

  private void settle(long mark, Survivors survivors) {
    if (mark > settled) {
      List<Change> changes = unflushed.subList(0, (int) (mark - settled));
      durable = image(durable.clone(), changes, Long.MAX_VALUE, survivors);
      changes.clear();
      settled = mark;
    }
  }

  /**
   * Returns one of the things that the disk could hold if the power went now. The next call may
   * reuse the array.
   */
  byte[] afterPowerCut(RandomGenerator random) {
    long resizes = unflushed.stream().filter(Resize.class::isInstance).count();
    if (resizes > 0 && random.nextInt(4) == 0) {
      resizes = random.nextLong(resizes);
    }
    if (scratch.length != durable.length) {
      scratch = new byte[durable.length];
    }
    System.arraycopy(durable, 0, scratch, 0, scratch.length);
    return image(scratch, unflushed, resizes, survivors(random));
  }

  private interface Survivors {
    boolean include(int write, int sector);
  }

  /** Even odds alone would almost never leave a commit whole, or nearly whole. */
  private Survivors survivors(RandomGenerator random) {
    int count = Math.max(1, unflushed.size());
    int chosen = random.nextInt(count);
    double odds = random.nextBoolean() ? 0.5 : 0.95;
    boolean[] kept = new boolean[count];
    for (int write = 0; write < count; write++) {
      kept[write] = random.nextDouble() < odds;
    }
    return switch (random.nextInt(8)) {
      case 0 -> (write, _) -> write != chosen;
      case 1 -> (write, _) -> write != chosen || random.nextBoolean();
      case 2 -> (write, sector) -> write != chosen || sector == 0;
      case 3 -> (write, _) -> write <= chosen;
      case 4 -> (write, _) -> write > chosen;
      case 5 -> (write, _) -> kept[write];
      case 6 -> (write, _) -> kept[write] || random.nextBoolean();
      default -> (_, _) -> random.nextDouble() < odds;
    };
  }

  /** Applies the first changes of length, as a journal keeps them, and some of the writes. */
  private static byte[] image(
      byte[] start, List<Change> changes, long resizes, Survivors survivors) {
    byte[] image = start;
    long resized = 0;
    for (int index = 0; index < changes.size(); index++) {
      switch (changes.get(index)) {
        case Resize(int size) -> image = resized++ < resizes ? Arrays.copyOf(image, size) : image;
        case Write(int position, byte[] bytes) -> {
          int size = Math.min(bytes.length, image.length - position);
          for (int at = 0; at < size; at += SECTOR) {
            if (survivors.include(index, at / SECTOR)) {
              System.arraycopy(bytes, at, image, position + at, Math.min(SECTOR, size - at));
            }
          }
        }
      }
    }
    return image;
  }
}
