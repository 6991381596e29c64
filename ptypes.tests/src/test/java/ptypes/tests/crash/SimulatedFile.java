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

  /** The cache as of the last write that was noticed. Its length is the file's. */
  private byte[] seen = {};

  private byte[] durable = {};
  private final List<Write> unflushed = new ArrayList<>();
  private final List<Resize> unflushedLengths = new ArrayList<>();
  private final BitSet allocated = new BitSet();

  /** Whole sectors, but for the last one of the file. */
  private record Write(int position, MemorySegment bytes) {}

  /** A change of length that came after this many of the unflushed writes. */
  private record Resize(int length, int writes) {}

  int length() {
    return seen.length;
  }

  byte[] bytes() {
    return cache.asSlice(0, length()).toArray(ValueLayout.JAVA_BYTE);
  }

  /** Starts afresh with these bytes, all of them on the disk. */
  void restore(byte[] image) {
    cache.asSlice(0, length()).fill((byte) 0);
    cache.copyFrom(MemorySegment.ofArray(image));
    seen = image.clone();
    durable = image;
    unflushed.clear();
    unflushedLengths.clear();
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

  private void resize(int length) {
    seen = Arrays.copyOf(seen, length);
    unflushedLengths.add(new Resize(length, unflushed.size()));
  }

  boolean isAllocated(long position) {
    return allocated.get((int) (position / BLOCK));
  }

  void write(int position, byte[] source, int length) {
    if (length > 0) {
      grow((long) position + length);
      allocated.set(position / BLOCK, Math.ceilDiv(position + length, BLOCK));
      MemorySegment.copy(source, 0, cache, ValueLayout.JAVA_BYTE, position, length);
      note(position, position + length);
    }
  }

  /** Finds the sectors that were changed through a mapping, which passes no seam. */
  void noticeMappedWrites() {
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
    unflushed.add(new Write(start, MemorySegment.ofArray(Arrays.copyOfRange(seen, start, end))));
    return end;
  }

  void flush() {
    settle(image(unflushedLengths.size(), (_, _) -> true));
  }

  /** Does what Linux does: forgets the writes that failed, though the cache still shows them. */
  void failToFlush(RandomGenerator random) {
    settle(image(unflushedLengths.size(), survivors(random)));
  }

  private void settle(byte[] image) {
    durable = image;
    unflushed.clear();
    unflushedLengths.clear();
  }

  /** Returns one of the things that the disk could hold if the power went now. */
  byte[] afterPowerCut(RandomGenerator random) {
    int resizes = unflushedLengths.size();
    if (resizes > 0 && random.nextInt(4) == 0) {
      resizes = random.nextInt(resizes);
    }
    return image(resizes, survivors(random));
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
  private byte[] image(int resizes, Survivors survivors) {
    List<Resize> kept = unflushedLengths.subList(0, resizes);
    byte[] image = new byte[kept.isEmpty() ? durable.length : kept.getLast().length()];
    System.arraycopy(durable, 0, image, 0, Math.min(durable.length, shortest(kept, -1, image)));
    for (int index = 0; index < unflushed.size(); index++) {
      Write write = unflushed.get(index);
      int end = shortest(kept, index, image);
      int size = (int) Math.min(write.bytes().byteSize(), end - write.position());
      for (int at = 0; at < size; at += SECTOR) {
        if (survivors.include(index, at / SECTOR)) {
          int step = Math.min(SECTOR, size - at);
          MemorySegment.copy(
              write.bytes(), ValueLayout.JAVA_BYTE, at, image, write.position() + at, step);
        }
      }
    }
    return image;
  }

  /** Returns the least length that the file has after a write: the rest of it is cut off. */
  private static int shortest(List<Resize> resizes, int write, byte[] image) {
    int length = image.length;
    for (Resize resize : resizes) {
      if (resize.writes() > write) {
        length = Math.min(length, resize.length());
      }
    }
    return length;
  }
}
