package ptypes.api.engine;

import java.io.IOException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import ptypes.api.StorageFullException;
import ptypes.api.VacuumReport;
import ptypes.api.heap.Heap;
import ptypes.api.heap.Space;
import ptypes.api.heap.Watcher;
import ptypes.api.trace.Arrears;
import ptypes.api.trace.Collector;
import ptypes.api.trace.Cycle;
import ptypes.api.trace.Eraser;

/**
 * Stands before every write transaction, and collects garbage when the {@link Schedule} says: in
 * one commit, or by a {@link Cycle} on a thread that lasts as long as that does. A collection
 * starts between transactions, when no object is in a program's hands.
 */
final class Custodian implements Watcher {
  private static final int ITEMS_PER_SLICE = 1 << 16;

  /** Counting each in the file would add a page to every commit that drops a reference. */
  private static final int DROPS_PER_RECORD = 256;

  private final Heap heap;
  private final Program program;
  private final @Nullable Stepper stepper;
  private final Schedule schedule;

  /** Held by a program that collects on its own thread, and no other cycle starts meanwhile. */
  private final ReentrantLock manual = new ReentrantLock();

  /** Set in the writer's turn, and cleared when it has ended. */
  private volatile @Nullable Job job;

  private volatile @Nullable Thread lastThread;
  private volatile boolean isClosing;

  /** Whether the thread has met a failing disk, and no write has been told of it since. */
  private volatile boolean hasFailedUnseen;

  /** All references dropped since opening. For the thread that has the writer's turn. */
  private long drops;

  /** A cycle under way. */
  private static final class Job {
    final Cycle cycle;
    final Pace pace;
    final Arrears arrears;
    final long dropsAtStart;

    /** Whether a write has begun that a store without a thread would have collected for. */
    volatile boolean isLate;

    Job(Cycle cycle, Arrears arrears, long dropsAtStart) {
      this.cycle = cycle;
      this.pace = new Pace(cycle, arrears);
      this.arrears = arrears;
      this.dropsAtStart = dropsAtStart;
    }
  }

  Custodian(Heap heap, Program program, @Nullable Stepper stepper) {
    this.heap = heap;
    this.program = program;
    this.stepper = stepper;
    this.schedule = new Schedule(stepper != null);
  }

  @Override
  public void regained(long address) {
    Job current = job;
    if (current != null) {
      current.cycle.regain(address);
    }
  }

  @Override
  public void dropped(Space space) {
    if (++drops % DROPS_PER_RECORD == 0) {
      Arrears.addDrops(space, DROPS_PER_RECORD);
    }
  }

  /** Begins a write transaction for the program. */
  Space beginWrite() {
    if (hasFailedUnseen) {
      hasFailedUnseen = false;
    }
    boolean mayCollect = true;
    for (boolean hasWaited = false; ; ) {
      Space space = heap.beginWrite();
      Runnable wait;
      try {
        Arrears arrears = Arrears.of(space);
        if (mayCollect && mustCollectAtOnce(space, arrears)) {
          mayCollect = false;
          tryToCollectAtOnce(space, arrears);
          continue;
        }
        wait = waitFor(space, arrears, hasWaited);
        if (wait == null) {
          space.watch(this);
          return space;
        }
      } catch (RuntimeException | Error e) {
        Transactions.abandon(space, e);
        throw e;
      }
      space.close();
      wait.run();
      hasWaited = true;
    }
  }

  /** Begins a write transaction that may collect in itself, which no cycle would survive. */
  Space beginMigration() {
    Space space = beginWrite();
    cancel();
    return space;
  }

  private boolean mustCollectAtOnce(Space space, Arrears arrears) {
    if ((arrears.drops() != 0 || arrears.isOverdue()) && space.isShortOfSpace()) {
      return !isClosing; // Even after a failure, since this store cannot grow until the retry.
    }
    return job == null && !isClosing && schedule.isDueAtOnce(space, arrears);
  }

  /** Ends the transaction. The write that is waiting may not touch what is missing or damaged. */
  private void tryToCollectAtOnce(Space space, Arrears arrears) {
    try {
      collectAtOnce(space, arrears);
    } catch (RuntimeException | Error _) {
      schedule.postpone(arrears);
      space.close();
    }
  }

  private long collectAtOnce(Space space, Arrears arrears) {
    cancel();
    long freed = Collector.collect(space, program.bindings(space));
    space.commit();
    schedule.learn(arrears, freed);
    return freed;
  }

  /** Starts a cycle if it is time, and returns the wait that one under way asks of this write. */
  private @Nullable Runnable waitFor(Space space, Arrears arrears, boolean hasWaited) {
    if (job == null && !isClosing && !manual.isLocked() && schedule.isDueForCycle(space, arrears)) {
      tryToStartThread(space, arrears);
    }
    Job current = job;
    if (current == null || stepper != null) {
      return null;
    }
    if (arrears.isOverdue()) {
      current.isLate = true;
    }
    return current.pace.waitFor(space, arrears, hasWaited);
  }

  private Job newJob(Space space, Arrears arrears) {
    return new Job(new Cycle(heap, space, program.bindings(space)), arrears, drops);
  }

  private void tryToStartThread(Space space, Arrears arrears) {
    Job next = null;
    try {
      next = newJob(space, arrears);
      Thread thread = newThread(next);
      thread.setUncaughtExceptionHandler((_, _) -> {});
      job = next;
      thread.start();
      lastThread = thread;
    } catch (RuntimeException | Error _) {
      job = null;
      schedule.postpone(arrears);
      if (next != null) {
        next.cycle.abandon();
      }
    }
  }

  private Thread newThread(Job next) {
    Runnable work = () -> runQuietly(next);
    return stepper != null
        ? stepper.newThread(work)
        : Thread.ofPlatform()
            .name("ptypes collector of " + program.path())
            .daemon()
            .inheritInheritableThreadLocals(false)
            .unstarted(work);
  }

  private void runQuietly(Job own) {
    try {
      run(own, this::awaitStep);
    } catch (CancellationException | StorageFullException _) {
      // Another collection takes over: one in a single commit, if the store is full.
    } catch (RuntimeException | Error e) {
      hasFailedUnseen = e.getCause() instanceof IOException;
      schedule.postpone(own.arrears);
    } finally {
      end(own);
    }
  }

  private void awaitStep() {
    try {
      if (stepper != null) {
        stepper.awaitStep();
      }
    } catch (InterruptedException _) {
      throw new CancellationException();
    }
  }

  private void run(Job own, Runnable pause) {
    own.cycle.run(sliceSize(), pause, () -> drops - own.dropsAtStart);
    schedule.learn(own.arrears, own.cycle.freedBytes());
  }

  private int sliceSize() {
    return stepper == null ? ITEMS_PER_SLICE : stepper.stepSize();
  }

  private void end(Job own) {
    job = null;
    own.pace.end();
  }

  private void cancel() {
    Job current = job;
    if (current != null) {
      current.cycle.cancel();
      Thread thread = lastThread;
      if (stepper != null && thread != null) {
        thread.interrupt();
      }
    }
  }

  /** Collects on this thread, and returns the bytes freed. */
  long collect() {
    heap.beginWrite().close(); // A thread that is writing must be refused, not left to wait.
    manual.lock();
    try {
      return collectAlone();
    } finally {
      manual.unlock();
    }
  }

  VacuumReport vacuum() {
    return heap.vacuum(
        () -> {
          manual.lock();
          try {
            return Eraser.collectAndErase(heap, sliceSize(), program::bindings, this::collectAlone);
          } finally {
            manual.unlock();
          }
        });
  }

  /** A cycle that is under way knows nothing of the latest garbage, so it gives way. */
  private long collectAlone() {
    boolean wasFull = false;
    for (long freed = 0; ; awaitThread()) {
      Job own = null;
      try {
        try (Space space = heap.beginWrite()) {
          space.checkLength();
          Arrears arrears = Arrears.of(space);
          if (job != null) {
            cancel();
            continue;
          } else if (wasFull || !schedule.suitsCycle(space, arrears)) {
            return freed + collectAtOnce(space, arrears);
          }
          own = newJob(space, arrears);
          job = own;
        }
        run(own, () -> {});
        return freed + own.cycle.freedBytes();
      } catch (CancellationException | StorageFullException e) {
        if (own == null) {
          throw e;
        }
        freed += own.cycle.freedBytes();
        wasFull = e instanceof StorageFullException;
      } finally {
        if (own != null) {
          end(own);
          own.cycle.abandon();
        }
      }
    }
  }

  private void awaitThread() {
    Thread thread = lastThread;
    boolean interrupted = false;
    while (thread != null && thread.isAlive() && !thread.equals(Thread.currentThread())) {
      try {
        thread.join();
      } catch (InterruptedException _) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** Closes the heap, and ends the thread. */
  void close() {
    isClosing = true;
    Job current = job;
    // Or a store whose programs all write briefly would never be collected.
    if (current != null && current.isLate && canTakeTurn()) {
      awaitThread();
    }
    cancel();
    try (heap) {
      if (hasFailedUnseen) {
        hasFailedUnseen = false;
        heap.sync(); // If that was a flush, the program's own commits may not be on the disk.
      }
    } finally {
      cancel();
      awaitThread();
    }
  }

  /** Returns false inside a write transaction, for whose end the collector would wait in vain. */
  private boolean canTakeTurn() {
    try {
      heap.beginWrite().close();
      return true;
    } catch (RuntimeException _) {
      return false;
    }
  }
}
