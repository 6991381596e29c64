package ptypes.tests.crash;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.random.RandomGenerator;
import ptypes.api.Durability;
import ptypes.api.Storage;
import ptypes.api.StorageException;
import ptypes.tests.crash.SimulatedDisks.Fault;

/**
 * Uses a {@link Shop} as a server would: several threads commit while others read, collect and
 * vacuum. Flushes take time, so that commits overlap them. The seed fixes what each thread does,
 * and the scheduler how they interleave.
 */
final class RushHour implements AutoCloseable {
  /** With the fewer, most commits spill. With the more, they leave their pages to the flush. */
  private static final int[] BUFFER_PAGES = {6, 64, 64};

  private static final int COMMITTERS = 4;
  private static final int COMMITS_EACH = 4;

  final PowerCuts<Shop> cuts;
  final SimulatedDisks disks;
  final Queue<StorageException> failures = new ConcurrentLinkedQueue<>();

  /** How many commits under SYNC were made while the flush of others was under way. */
  final AtomicInteger overlaps = new AtomicInteger();

  private final Durability durability;
  private final History history;
  private final RandomGenerator random;
  private final AtomicInteger acknowledged = new AtomicInteger();

  private int hours;

  /** The last change that a transaction has got to. Under the writer's turn. */
  private volatile int begun;

  RushHour(Path folder, long seed, Durability durability, int cutsPerOperation) {
    this.cuts =
        new PowerCuts<>(
            folder, seed, cutsPerOperation, builder -> builder.open(Shop.class), Shop::contents);
    this.disks = cuts.disks;
    this.durability = durability;
    this.history = new History(seed);
    this.random = new SplittableRandom(seed);
    disks.hasSlowFlushes = true;
    disks.canShorten = random.nextInt(4) > 0;
    cuts.allow(history.contentsAfter(0));
  }

  /** Opens the store, lets all threads loose on it, and closes it. A fault may be null. */
  void run(Fault fault) throws Exception {
    int bufferPages = BUFFER_PAGES[random.nextInt(BUFFER_PAGES.length)];
    Storage<Shop> storage =
        disks
            .builder(cuts.path, bufferPages)
            .stepper(new EagerCollector(() -> disks.letOthersWork(4)))
            .durability(durability)
            .open(Shop.class);
    try {
      int found = storage.read(tx -> history.verify(tx.root()));
      assertThat(found).as("changes after reopening").isBetween(acknowledged.get(), begun);
      acknowledged.set(found);
      cuts.requireAtLeast(history.contentsAfter(found));
      disks.schedule(fault, fault == null ? -1 : random.nextInt(200));
      rush(storage);
      disks.schedule(fault, -1);
      // A write that threw has changed nothing, and one that returned is stored.
      int stored = storage.read(tx -> history.verify(tx.root()));
      assertThat(stored).as("changes that can be read").isEqualTo(acknowledged.get());
    } finally {
      attempt(storage::close);
    }
    if (!disks.isDead && !disks.hasFailedToFlush) {
      cuts.requireAtLeast(history.contentsAfter(acknowledged.get()));
    }
    disks.restartProcess();
  }

  private void rush(Storage<Shop> storage) throws Exception {
    List<Callable<Void>> threads = new ArrayList<>();
    for (int i = 0; i < COMMITTERS; i++) {
      threads.add(repeat(COMMITS_EACH, () -> commit(storage)));
    }
    threads.add(repeat(COMMITS_EACH, () -> read(storage)));
    threads.add(repeat(2, () -> sync(storage)));
    // While either is at work, no collection starts by itself.
    threads.add(repeat(random.nextInt(2), storage::collectGarbage));
    threads.add(repeat(Math.min(hours++, 1), storage::vacuum));
    try (var pool = Executors.newFixedThreadPool(threads.size())) {
      for (Future<Void> thread : pool.invokeAll(threads)) {
        thread.get();
      }
    }
  }

  /** Starts each time after a few more operations of the others, to spread over the hour. */
  private Callable<Void> repeat(int times, Runnable action) {
    int[] delays = random.ints(times, 0, 60 / Math.max(1, times)).toArray();
    return () -> {
      for (int operations : delays) {
        disks.letOthersWork(operations);
        attempt(action);
      }
      return null;
    };
  }

  private void commit(Storage<Shop> storage) {
    int number =
        storage.writeAndGet(
            tx -> {
              int next = history.advance(tx);
              if (next > begun) {
                begun = next;
                cuts.allow(history.contentsAfter(next));
              }
              if (durability == Durability.SYNC && disks.isFlushing()) {
                overlaps.incrementAndGet();
              }
              return next;
            });
    acknowledged.incrementAndGet();
    noteSeen(number);
  }

  private void read(Storage<Shop> storage) {
    noteSeen(storage.read(tx -> history.verify(tx.root())));
  }

  /** Under SYNC, whatever a program has been shown is on the disk. */
  private void noteSeen(int changes) {
    if (durability == Durability.SYNC) {
      cuts.requireAtLeast(history.contentsAfter(changes));
    }
  }

  private void sync(Storage<Shop> storage) {
    int changes = storage.read(tx -> history.lengthIn(tx.root()));
    storage.sync();
    cuts.requireAtLeast(history.contentsAfter(changes));
  }

  private void attempt(Runnable action) {
    try {
      action.run();
    } catch (StorageException e) {
      SimulatedDisks.assertCaused(e, cuts.path);
      failures.add(e);
    }
  }

  @Override
  public void close() throws IOException {
    cuts.close();
  }
}
