package ptypes.benchmarks.store.server;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import ptypes.benchmarks.store.data.Data;
import ptypes.benchmarks.store.data.Folders;
import ptypes.benchmarks.store.table.Place;
import ptypes.benchmarks.store.table.VisitTable;

/** A table of visits that lasts for one measurement, and the times of its commits. */
final class Visits implements AutoCloseable {
  private static final int LOAD_BATCH = 500_000;

  final VisitTable table;
  final Latencies commits = new Latencies();
  final Latencies waitsToBegin = new Latencies();

  private final Path folder;
  private long oldest;
  private long next;

  Visits(Shift shift) throws Exception {
    int entries = shift.place().entries();
    folder = Files.createTempDirectory(shift.place().folder(), "visits");
    try (VisitTable bulk = shift.tables().visits(new Place(folder, entries, Place.Commits.BULK))) {
      while (next < entries) {
        int added = (int) Math.min(LOAD_BATCH, entries - next);
        bulk.turnOver(0, 0, next, added, () -> {});
        next += added;
      }
    }
    table = shift.tables().visits(new Place(folder, entries, shift.commits()));
  }

  /** Commits, and notes how long that took. */
  void turnOver(int removed, int added) throws Exception {
    long start = System.nanoTime();
    table.turnOver(oldest, removed, next, added, () -> waitsToBegin.add(System.nanoTime() - start));
    commits.add(System.nanoTime() - start);
    oldest += removed;
    next += added;
  }

  void clear() throws Exception {
    table.clear();
    oldest = next;
  }

  void check() throws Exception {
    Data.check(table.sum(), (oldest + next - 1) * (next - oldest) / 2);
  }

  long fileBytes() throws IOException {
    return Folders.size(folder);
  }

  @Override
  public void close() throws IOException {
    table.close();
    Folders.delete(folder);
  }
}
