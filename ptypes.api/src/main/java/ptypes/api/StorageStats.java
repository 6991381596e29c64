package ptypes.api;

import java.time.Duration;
import java.util.Optional;

/** Sizes and readers of a store at one moment. */
public interface StorageStats {
  /** Returns how many commits have changed the store since it was created or compacted. */
  long commits();

  /** Returns the length of the file. */
  long fileBytes();

  /** Returns the bytes that hold objects and values, garbage not yet collected included. */
  long usedBytes();

  /**
   * Returns the bytes in whole pages that the last commit does not use. Later commits reuse them,
   * once no reader sees them.
   */
  long freeBytes();

  /**
   * Returns how many read transactions and {@linkplain Snapshot snapshots} are open on this {@link
   * Storage}.
   */
  int readers();

  /** Returns how long the oldest of those has been open, or zero if there is none. */
  Duration oldestReaderAge();

  /** Returns the thread that began the oldest of those, which is where to look for a leak. */
  Optional<Thread> oldestReaderThread();
}
