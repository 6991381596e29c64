package ptypes.mmap;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import ptypes.mmap.MappedFile.Access;

/** Memory with no file behind it. */
final class AnonymousMapping extends Mapping {
  /** As a mapped file is aligned, so that a view of any layout fits at index 0. */
  private static final long ALIGNMENT = 4096;

  private AnonymousMapping(Arena arena, MemorySegment memory) {
    super("anonymous memory", Access.WRITE, arena, memory);
  }

  static AnonymousMapping allocate(long length) {
    checkPositive(length);
    Arena arena = newArena();
    return new AnonymousMapping(arena, zeros(arena, length));
  }

  @Override
  long size() {
    return readable().byteSize();
  }

  @Override
  void resize(long length) {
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
