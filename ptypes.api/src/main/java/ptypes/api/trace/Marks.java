package ptypes.api.trace;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import org.jspecify.annotations.Nullable;
import ptypes.api.heap.Space;

/** One bit for each block, in chunks that exist only where something has been marked. */
final class Marks {
  private static final int CHUNK_BYTES = 1 << 16;
  private static final long SPAN = (long) CHUNK_BYTES * Byte.SIZE * Space.MIN_BLOCK;

  private final Arena arena;
  private final @Nullable MemorySegment[] chunks;

  Marks(Arena arena, long limit) {
    this.arena = arena;
    this.chunks = new MemorySegment[(int) (limit / SPAN) + 1];
  }

  private static long bit(long address) {
    return address % SPAN / Space.MIN_BLOCK;
  }

  boolean isMarked(long address) {
    long index = address / SPAN;
    MemorySegment chunk = index < chunks.length ? chunks[(int) index] : null;
    long bit = bit(address);
    return chunk != null && (chunk.getAtIndex(ValueLayout.JAVA_LONG, bit >>> 6) >>> bit & 1) != 0;
  }

  /** Marks a block, and returns false if it was marked before. */
  boolean mark(long address) {
    MemorySegment chunk = chunks[(int) (address / SPAN)];
    if (chunk == null) {
      chunk = arena.allocate(CHUNK_BYTES, Long.BYTES);
      chunks[(int) (address / SPAN)] = chunk;
    }
    long bit = bit(address);
    long before = chunk.getAtIndex(ValueLayout.JAVA_LONG, bit >>> 6);
    long after = before | 1L << bit;
    chunk.setAtIndex(ValueLayout.JAVA_LONG, bit >>> 6, after);
    return after != before;
  }

  /**
   * Returns the first mark from {@code address} on, or zero. Like that address, it is a multiple of
   * {@link Space#MIN_BLOCK}: the block starts there, or one word later.
   */
  long next(long address) {
    long from = bit(address);
    for (long index = address / SPAN; index < chunks.length; index++, from = 0) {
      MemorySegment chunk = chunks[(int) index];
      for (long bit = from; chunk != null && bit < CHUNK_BYTES * Byte.SIZE; bit = (bit | 63) + 1) {
        long later = chunk.getAtIndex(ValueLayout.JAVA_LONG, bit >>> 6) >>> bit;
        if (later != 0) {
          return index * SPAN + (bit + Long.numberOfTrailingZeros(later)) * Space.MIN_BLOCK;
        }
      }
    }
    return 0;
  }
}
