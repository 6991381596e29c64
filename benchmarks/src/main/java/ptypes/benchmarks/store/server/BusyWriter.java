package ptypes.benchmarks.store.server;

import java.util.SplittableRandom;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import ptypes.benchmarks.store.data.Data;
import ptypes.benchmarks.store.table.NumberTable;

/** A thread that commits one update after another, until it is closed. */
final class BusyWriter implements AutoCloseable {
  static final String READY = "ready";

  private final FutureTask<Long> commits;
  private volatile boolean closed;

  BusyWriter(NumberTable table, int entries) {
    commits = new FutureTask<>(() -> write(table, entries));
    Thread.ofPlatform().start(commits);
  }

  /** Writes as a process of its own, until its input ends. */
  public static void main(String[] args) throws Exception {
    Shift shift = Shift.parse(args);
    try (NumberTable table = shift.tables().numbers(shift.place());
        BusyWriter _ = new BusyWriter(table, shift.place().entries())) {
      System.out.println(READY);
      byte[] _ = System.in.readAllBytes();
    }
  }

  private long write(NumberTable table, int entries) throws Exception {
    SplittableRandom random = new SplittableRandom(0);
    long count = 0;
    for (; !closed; count++) {
      long key = Data.key(random.nextInt(entries));
      table.update(key, Revisions.next(key));
    }
    return count;
  }

  @Override
  public void close() throws ExecutionException {
    closed = true;
    try {
      if (commits.get() == 0) {
        throw new IllegalStateException("The writer never committed");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
