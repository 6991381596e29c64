package ptypes.benchmarks.store.server;

import ptypes.benchmarks.store.child.Assignment;

/** Visits come and go, a hundred a commit, for long enough that the garbage must be collected. */
public final class Churn {
  public static final String WORST_WAIT_NANOS = "worstWait";
  public static final String PEAK_USED_BYTES = "peakUsed";

  private static final int BATCH = 100;
  private static final int SAMPLES_OF_USE = 100;

  /** A small table is turned over many times, and a large one by at least half. */
  private static final int MIN_TURNOVER = 2_500_000;

  private Churn() {}

  public static void main(String[] args) throws Exception {
    Shift shift = Shift.parse(args);
    int entries = shift.place().entries();
    int commits = Math.clamp(MIN_TURNOVER, entries / 2, 2 * entries) / BATCH;
    try (Visits visits = new Visits(shift)) {
      long peak = 0;
      for (int commit = 0; commit < commits; commit++) {
        visits.turnOver(BATCH, BATCH);
        if (commit % (commits / SAMPLES_OF_USE) == 0) {
          peak = Math.max(peak, visits.table.usedBytes());
        }
      }
      visits.check();
      visits.commits.report();
      Assignment.report(WORST_WAIT_NANOS, (double) visits.waitsToBegin.worst());
      Assignment.report(PEAK_USED_BYTES, (double) peak);
    }
  }
}
