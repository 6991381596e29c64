package ptypes.api.engine;

import ptypes.api.heap.Space;
import ptypes.api.trace.Arrears;

/** Says when a collection is due and of which kind, and learns from those that have run. */
final class Schedule {
  /** Up to this size, a whole collection is no longer than a few slices. */
  private static final long SMALL_STORE = 1 << 20;

  private static final long MAX_BYTES_PER_DROP = 4096;

  /** Whether a test steps the collector, and so wants a cycle at any size. */
  private final boolean isStepped;

  /** After a collection has failed, the size at which to try again. */
  private volatile long retryAt;

  /** What the last collection freed for each dropped reference. */
  private volatile long bytesPerDrop = MAX_BYTES_PER_DROP / 4;

  Schedule(boolean isStepped) {
    this.isStepped = isStepped;
  }

  /** Returns whether to collect in one commit, before the write that is waiting. */
  boolean isDueAtOnce(Space space, Arrears arrears) {
    return isDue(arrears, arrears.isOverdue()) && !choosesCycle(space, arrears);
  }

  /** Returns whether to start collecting beside the writers. */
  boolean isDueForCycle(Space space, Arrears arrears) {
    return isDue(arrears, arrears.isNearlyOverdue()) && choosesCycle(space, arrears);
  }

  private boolean isDue(Arrears arrears, boolean byGrowth) {
    return (byGrowth || arrears.hasDroppedMuch(bytesPerDrop)) && arrears.used() >= retryAt;
  }

  /** Beside large transactions, a snapshot would be a third copy of the data. */
  private boolean choosesCycle(Space space, Arrears arrears) {
    return suitsCycle(space, arrears)
        && (isStepped || !arrears.isWorthAWait() || !space.followsLargeWrite());
  }

  boolean suitsCycle(Space space, Arrears arrears) {
    return (arrears.used() > SMALL_STORE || isStepped) && space.hasRoomForSnapshot();
  }

  void postpone(Arrears arrears) {
    retryAt = arrears.used() + arrears.used() / 4;
  }

  void learn(Arrears arrears, long freed) {
    retryAt = 0;
    if (arrears.hasDroppedMany()) {
      bytesPerDrop = Math.clamp(freed / arrears.drops(), Space.MIN_BLOCK, MAX_BYTES_PER_DROP);
    }
  }
}
