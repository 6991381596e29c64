package ptypes.benchmarks.store.server;

import ptypes.benchmarks.store.child.Assignment;
import ptypes.benchmarks.store.data.Data;
import ptypes.benchmarks.store.data.Folders;
import ptypes.benchmarks.store.table.NumberTable;

/** Threads that each update one number a commit. */
public final class Committers {
  public static final String FILE_BYTES = "file";

  private Committers() {}

  public static void main(String[] args) throws Exception {
    Shift shift = Shift.parse(args);
    long witness = Data.key(0);
    long lastWord = Revisions.next(witness);
    Assignment.report(FILE_BYTES, (double) Folders.size(shift.place().folder()));
    try (NumberTable table = shift.tables().numbers(shift.place())) {
      NumberTable.Updater updater = table.sharedUpdater();
      shift.measure(key -> updater.update(key, Revisions.next(key)));
      updater.update(witness, lastWord);
    }
    try (NumberTable table = shift.tables().numbers(shift.place())) {
      Data.check(table.getAlone(witness), lastWord);
    }
  }
}
