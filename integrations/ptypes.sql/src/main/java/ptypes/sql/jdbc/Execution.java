package ptypes.sql.jdbc;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.linq4j.Enumerator;
import org.jspecify.annotations.Nullable;
import ptypes.api.DynamicStructure;
import ptypes.api.ReadTransaction;
import ptypes.api.Storage;
import ptypes.sql.plan.Plan;
import ptypes.sql.runtime.Checkpoint;

/**
 * One run of a statement. A transaction belongs to one thread and a result to any, so a worker
 * holds the transaction and stays a few batches of rows ahead of the reader. The reader only ever
 * waits on this monitor, which is why a time limit holds whatever the worker is doing.
 */
final class Execution implements Cursor {
  private static final int BATCH_WEIGHT = 1 << 17;
  private static final int VALUE_WEIGHT = 32;
  private static final int BATCHES_AHEAD = 2;
  private static final long STACK_SIZE = 16 << 20;
  private static final long PATIENCE_AT_CLOSE = SECONDS.toNanos(1);

  private static final Executor WORKERS =
      Executors.newCachedThreadPool(
          work -> {
            Thread worker = new Thread(null, work, "ptypes-sql", STACK_SIZE, false);
            worker.setDaemon(true);
            worker.setContextClassLoader(Execution.class.getClassLoader());
            return worker;
          });

  /**
   * What to run.
   *
   * @param arguments null to plan the statement and no more
   * @param maxRows zero for all
   * @param seconds zero for no limit
   */
  record Task(String sql, @Nullable Arguments arguments, long maxRows, int seconds) {}

  private final Task task;
  private final long deadline;

  // Guarded by this.
  private final Queue<List<@Nullable Object[]>> batches = new ArrayDeque<>();
  private @Nullable Plan plan;
  private @Nullable Thread worker;
  private @Nullable SQLException failure;
  private @Nullable SQLException stopped;
  private boolean finished;

  /** The reader's. */
  private Iterator<@Nullable Object[]> batch = Collections.emptyIterator();

  Execution(Task task) {
    this.task = task;
    this.deadline = System.nanoTime() + SECONDS.toNanos(task.seconds);
  }

  /** Runs as far as the first rows, and returns the plan. */
  Plan start(Storage<DynamicStructure> storage, Plans plans) throws SQLException {
    WORKERS.execute(() -> work(storage, plans));
    synchronized (this) {
      awaitRows();
      if (failure != null && batches.isEmpty()) {
        throw failure;
      }
      return Objects.requireNonNull(plan);
    }
  }

  @Override
  public @Nullable Object @Nullable [] next() throws SQLException {
    if (!batch.hasNext()) {
      batch = nextBatch().iterator();
    }
    return batch.hasNext() ? batch.next() : null;
  }

  private synchronized List<@Nullable Object[]> nextBatch() throws SQLException {
    awaitRows();
    if (batches.isEmpty() && failure != null) {
      throw failure;
    }
    notifyAll();
    return batches.isEmpty() ? List.of() : batches.remove();
  }

  private void awaitRows() throws SQLException {
    try {
      while (isInTime() && batches.isEmpty()) {
        NANOSECONDS.timedWait(this, nanosLeft());
      }
    } catch (InterruptedException _) {
      Thread.currentThread().interrupt();
      cancel();
    }
    if (stopped != null) {
      throw stopped;
    }
  }

  /** Returns whether it still runs, after stopping it if its time is up. */
  private boolean isInTime() {
    if (nanosLeft() <= 0) {
      String message = "The statement has reached its time limit of " + task.seconds + " s";
      stop(new SQLTimeoutException(message, "57014"));
    }
    return stopped == null && !finished;
  }

  private long nanosLeft() {
    return task.seconds == 0 ? Long.MAX_VALUE : deadline - System.nanoTime();
  }

  void cancel() {
    stop(new SQLException("The statement was cancelled", "57014"));
  }

  /** Also waits a moment for the worker to end its transaction. */
  @Override
  public synchronized void close() {
    if (finished) {
      return;
    }
    stop(Failures.closed("statement"));
    long end = System.nanoTime() + PATIENCE_AT_CLOSE;
    try {
      while (!finished && end - System.nanoTime() > 0) {
        NANOSECONDS.timedWait(this, end - System.nanoTime());
      }
    } catch (InterruptedException _) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized void stop(SQLException reason) {
    if (stopped == null && !finished) {
      stopped = reason;
      batches.clear();
      if (worker != null) {
        worker.interrupt();
      }
      notifyAll();
    }
  }

  private void work(Storage<DynamicStructure> storage, Plans plans) {
    List<@Nullable Object[]> last = List.of();
    SQLException problem = null;
    try {
      if (begin()) {
        last = storage.read(commit -> produce(commit, plans));
      }
    } catch (Throwable e) {
      problem = Failures.of(e);
    } finally {
      finish(last, problem);
    }
  }

  private synchronized boolean begin() {
    worker = Thread.currentThread();
    return stopped == null;
  }

  /** Returns the last batch, so that whoever has read it finds the transaction ended. */
  private List<@Nullable Object[]> produce(ReadTransaction<DynamicStructure> commit, Plans plans)
      throws SQLException, InterruptedException {
    Checkpoint.begin();
    Plan made = plans.of(task.sql, commit);
    synchronized (this) {
      plan = made;
    }
    List<@Nullable Object[]> rows = new ArrayList<>();
    if (task.arguments == null) {
      return rows;
    }
    long left = task.maxRows == 0 ? Long.MAX_VALUE : task.maxRows;
    try (Enumerator<@Nullable Object[]> source = made.run(commit.root(), task.arguments.of(made))) {
      for (long weight = 0; left-- > 0 && source.moveNext(); ) {
        if (weight >= BATCH_WEIGHT) {
          handOver(rows);
          rows = new ArrayList<>(rows.size());
          weight = 0;
        }
        rows.add(source.current());
        weight += weigh(rows.getLast());
      }
    }
    return rows;
  }

  /** Returns roughly the bytes that a value takes. */
  private static long weigh(@Nullable Object value) {
    long weight = VALUE_WEIGHT;
    switch (value) {
      case String text -> weight += text.length();
      case ByteString bytes -> weight += bytes.length();
      case List<?> array -> weight += weigh(array.toArray());
      case Object[] row -> {
        for (Object cell : row) {
          weight += weigh(cell);
        }
      }
      case null, default -> {}
    }
    return weight;
  }

  private synchronized void handOver(List<@Nullable Object[]> rows) throws InterruptedException {
    // The time limit also frees the commit of a result that nobody reads any more.
    while (isInTime() && batches.size() >= BATCHES_AHEAD) {
      NANOSECONDS.timedWait(this, nanosLeft());
    }
    if (stopped != null) {
      throw new InterruptedException();
    }
    batches.add(rows);
    notifyAll();
  }

  private synchronized void finish(List<@Nullable Object[]> last, @Nullable SQLException problem) {
    worker = null;
    finished = true;
    failure = problem;
    notifyAll();
    if (!last.isEmpty()) {
      batches.add(last);
    }
  }
}
