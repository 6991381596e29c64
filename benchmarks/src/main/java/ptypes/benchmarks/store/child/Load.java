package ptypes.benchmarks.store.child;

import java.nio.file.Files;
import java.nio.file.Path;
import ptypes.benchmarks.store.data.Data;
import ptypes.benchmarks.store.data.Folders;
import ptypes.benchmarks.store.table.NumberTable;
import ptypes.benchmarks.store.table.Place;

/** Loads an empty store a few times, timing the puts and the commit, and sizes its files. */
public final class Load {
  public static final String NANOS = "nanos";
  public static final String BYTES = "bytes";

  private static final int LOADS = 3;

  /** No further load starts after this long: one so slow has little to gain from a warm JVM. */
  private static final long PATIENCE_NANOS = 4_000_000_000L;

  private Load() {}

  public static void main(String[] args) throws Exception {
    Assignment assignment = Assignment.parse(args);
    int entries = assignment.entries();
    long begun = System.nanoTime();
    for (int i = 0; i < LOADS && System.nanoTime() - begun < PATIENCE_NANOS; i++) {
      Path folder = Files.createTempDirectory(assignment.folder(), "load");
      Place place = new Place(folder, entries, Place.Commits.BULK);
      try (NumberTable table = assignment.contender().tables().numbers(place)) {
        long start = System.nanoTime();
        table.load(Data.numbers(entries));
        Assignment.report(NANOS, (double) (System.nanoTime() - start));
        table.settle();
        try (NumberTable.Reader reader = table.reader()) {
          Data.check(reader.scan(), Data.digest(entries));
        }
      }
      Assignment.report(BYTES, (double) Folders.size(folder));
      Folders.delete(folder);
    }
  }
}
