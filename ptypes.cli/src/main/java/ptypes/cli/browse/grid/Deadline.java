package ptypes.cli.browse.grid;

import java.time.Duration;

/** Ends a scan that has run out of time, or whose answer nobody waits for any more. */
public final class Deadline {
  private static final int STEPS_BETWEEN_LOOKS = 1 << 10;

  private final Duration limit;
  private final long start = System.nanoTime();
  private volatile boolean cancelled;
  private volatile Runnable onCancel = () -> {};
  private int steps;

  public Deadline(Duration limit) {
    this.limit = limit;
  }

  public Duration limit() {
    return limit;
  }

  /** Counts one step of a scan, and throws {@link Refusal} if the scan must end. */
  public void step() {
    if (++steps % STEPS_BETWEEN_LOOKS == 0) {
      checkWanted();
      if (System.nanoTime() - start >= limit.toNanos()) {
        throw passed();
      }
    }
  }

  /** Says how to stop work that takes no {@linkplain #step steps}, and keeps the time itself. */
  public void onCancel(Runnable stop) {
    onCancel = stop;
    checkWanted();
  }

  /** Throws {@link Refusal} if it has been cancelled. */
  public void checkWanted() {
    if (cancelled) {
      throw new Refusal(Refusal.Reason.TOO_COSTLY, "Stopped.");
    }
  }

  /** Returns what to throw when the time is up. */
  public Refusal passed() {
    return new Refusal(
        Refusal.Reason.TOO_COSTLY,
        "Stopped at the time limit of "
            + limit.toSeconds()
            + " s. Ask for less, or start ptypes browse with a longer --time-limit.");
  }

  /** May be called from any thread. */
  public void cancel() {
    cancelled = true;
    onCancel.run();
  }
}
