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
    return chunk != null && (chunk.get(ValueLayout.JAVA_BYTE, bit >>> 3) >> (bit & 7) & 1) != 0;
  }

  /** Marks a block, and returns false if it was marked before. */
  boolean mark(long address) {
    MemorySegment chunk = chunks[(int) (address / SPAN)];
    if (chunk == null) {
      chunk = arena.allocate(CHUNK_BYTES);
      chunks[(int) (address / SPAN)] = chunk;
    }
    long bit = bit(address);
    byte before = chunk.get(ValueLayout.JAVA_BYTE, bit >>> 3);
    byte after = (byte) (before | 1 << (bit & 7));
    chunk.set(ValueLayout.JAVA_BYTE, bit >>> 3, after);
    return after != before;
  }
}
