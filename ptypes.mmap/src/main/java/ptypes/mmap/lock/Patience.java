package ptypes.mmap.lock;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Paces the attempts at a lock. Locks are polled because an interrupt of a blocking call would
 * close the file and drop the others.
 */
public final class Patience {
  private static final long POLL_NANOS = 2_000_000;

  private final long start = System.nanoTime();
  private final long nanos;

  public Patience(Duration timeout) {
    nanos = TimeUnit.NANOSECONDS.convert(timeout);
  }

  /** Pauses before the next attempt, or returns false if the time is up. */
  public boolean pause() {
    if (System.nanoTime() - start >= nanos) {
      return false;
    }
    boolean interrupted = Thread.interrupted();
    LockSupport.parkNanos(POLL_NANOS);
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    return true;
  }
}
