package ptypes.benchmarks.store.server;

import java.time.Duration;
import ptypes.benchmarks.store.child.Assignment;

/** All visits are cleared, and small commits go on. Nobody asks for the space back. */
public final class Clearing {
  public static final String USED_BYTES = "used";
  public static final String FILE_BYTES = "file";

  private static final int COMMITS = 2000;

  private Clearing() {}

  public static void main(String[] args) throws Exception {
    Shift shift = Shift.parse(args);
    Duration pause = shift.length().dividedBy(COMMITS);
    try (Visits visits = new Visits(shift)) {
      visits.clear();
      for (int commit = 0; commit < COMMITS; commit++) {
        visits.turnOver(0, 1);
        Thread.sleep(pause); // Without it they would all be done in a few milliseconds.
      }
      Assignment.report(USED_BYTES, (double) visits.table.usedBytes());
      Assignment.report(FILE_BYTES, (double) visits.fileBytes());
      visits.check();
      visits.commits.report();
    }
  }
}
