package ptypes.mmap.file;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The file, mapped at one of the lengths that it has had, and the versions that read through it.
 */
final class Mapping implements Runnable {
  /** Unmapping takes about 30 µs for each MiB that has been touched. */
  private static final long QUICK_TO_UNMAP = 64 << 20;

  final MemorySegment segment;
  private final Arena arena;
  private long firstVersion = Long.MAX_VALUE;
  private long lastVersion = -1;
  private @Nullable Thread unmapper;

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

  /**
   * Unmaps, on another thread if that would keep a transaction waiting. Returns whether it is done.
   */
  boolean tryUnmap() {
    if (unmapper == null && segment.byteSize() > QUICK_TO_UNMAP) {
      Thread thread = new Thread(null, this, "ptypes-io", 0, false);
      thread.setDaemon(true);
      thread.start();
      unmapper = thread;
    }
    if (unmapper != null && unmapper.isAlive()) {
      return false;
    }
    unmap();
    return true;
  }

  @Override
  public void run() {
    try {
      unmap();
    } catch (VirtualMachineError _) {
      // The next call tries again.
    }
  }

  /** Returns once the memory is gone, whichever thread has done it. */
  synchronized void unmap() {
    if (arena.scope().isAlive()) {
      arena.close();
    }
  }
}
