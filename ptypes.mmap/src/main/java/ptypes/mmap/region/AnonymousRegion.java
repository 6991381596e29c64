package ptypes.mmap.region;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileChannel.MapMode;

/** Memory with no file behind it. */
public final class AnonymousRegion extends Region {
  /** As a mapped file is aligned, so that a view of any layout fits at index 0. */
  private static final long ALIGNMENT = 4096;

  private AnonymousRegion(Arena arena, MemorySegment memory) {
    super("anonymous memory", MapMode.READ_WRITE, arena, memory);
  }

  public static AnonymousRegion allocate(long length) {
    checkPositive(length);
    Arena arena = newArena();
    return new AnonymousRegion(arena, zeros(arena, length));
  }

  @Override
  public long size() {
    return readable().byteSize();
  }

  @Override
  public void resize(long length) {
    MemorySegment old = readable();
    checkPositive(length);
    Arena arena = newArena();
    MemorySegment memory = zeros(arena, length);
    MemorySegment.copy(old, 0, memory, 0, Math.min(length, old.byteSize()));
    replace(arena, memory);
  }

  private static MemorySegment zeros(Arena arena, long length) {
    if (length > Long.MAX_VALUE - 2 * ALIGNMENT) {
      // The JDK would overflow as it adds room for the alignment.
      throw new OutOfMemoryError("Unable to allocate " + length + " bytes");
    }
    return arena.allocate(length, ALIGNMENT);
  }
}
