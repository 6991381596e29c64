package ptypes.api.engine;

import java.util.concurrent.locks.LockSupport;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;
import ptypes.api.heap.Space;
import ptypes.api.trace.Arrears;
import ptypes.api.trace.Cycle;

/**
 * Keeps writers from outrunning one cycle. They may use up the headroom in step with its progress,
 * and a write that is ahead of that waits for a moment. Only large transactions can get to the end
 * of the headroom in spite of that, and the next write then waits until there is room again. So it
 * does if they would each copy much of a store whose snapshot is held.
 */
final class Pace {
  private static final long MOMENT_NANOS = 3_000_000;
  private static final long POLL_NANOS = 200_000;

  // Of the headroom: what is there from the start, and what comes with progress.
  private static final double ADVANCE = 0.1;
  private static final double EARNED = 0.65;

  private final Cycle cycle;
  private volatile long floor;
  private volatile long headroom;
  private volatile boolean isOver;

  Pace(Cycle cycle, Arrears arrears) {
    this.cycle = cycle;
    measureFrom(arrears);
  }

  private void measureFrom(Arrears arrears) {
    floor = arrears.used();
    headroom = arrears.headroom();
  }

  /** Lets every writer go. */
  void end() {
    isOver = true;
  }

  /**
   * Returns the wait that a write must go through, outside its turn, or null.
   *
   * @param hasWaited whether it has had one already
   */
  @Nullable Runnable waitFor(Space space, Arrears arrears, boolean hasWaited) {
    if (!arrears.isWorthAWait()) {
      measureFrom(arrears);
    } else if (cycle.swells(space)) {
      return () -> await(_ -> !cycle.holdsSnapshot());
    }
    long growthUnswept = arrears.used() - floor + cycle.freedBytes();
    long growth = growthUnswept - room();
    if (growth <= headroom && (hasWaited || isInStep(growth))) {
      return null;
    }
    return () ->
        await(
            nanos -> {
              long left = growthUnswept - room();
              return isInStep(left) || (left <= headroom && nanos > MOMENT_NANOS);
            });
  }

  /** Writers that refilled all that is freed would leave each cycle more garbage than the last. */
  private long room() {
    return cycle.freedBytes() / 2;
  }

  private boolean isInStep(long growth) {
    return growth <= headroom * (ADVANCE + EARNED * cycle.progress());
  }

  /** Waits, through interrupts as for the turn, until a test of the time gone by passes. */
  private void await(LongPredicate mayGo) {
    boolean interrupted = false;
    for (long start = System.nanoTime(); !isOver && !mayGo.test(System.nanoTime() - start); ) {
      interrupted |= Thread.interrupted();
      LockSupport.parkNanos(this, POLL_NANOS);
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
