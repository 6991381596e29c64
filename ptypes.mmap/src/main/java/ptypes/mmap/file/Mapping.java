package ptypes.mmap.file;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.function.LongUnaryOperator;

/**
 * The file, mapped at one of the lengths that it has had, and the versions that read through it.
 */
final class Mapping {
  final MemorySegment segment;
  private final Arena arena;
  private long firstVersion = Long.MAX_VALUE;
  private long lastVersion = -1;

  Mapping(MemorySegment segment, Arena arena) {
    this.segment = segment;
    this.arena = arena;
  }

  void serve(long version) {
    firstVersion = Math.min(firstVersion, version);
    lastVersion = Math.max(lastVersion, version);
  }

  boolean hasServed() {
    return lastVersion >= 0;
  }

  boolean servesAny(LongUnaryOperator newestPinUpTo) {
    return newestPinUpTo.applyAsLong(lastVersion) >= firstVersion;
  }

  void unmap() {
    arena.close();
  }
}
