package ptypes.tests.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import ptypes.api.Durability;
import ptypes.api.Ref;
import ptypes.api.Storage;
import ptypes.api.StorageFullException;
import ptypes.api.WriteTransaction;
import ptypes.api.engine.StorageBuilder;
import ptypes.tests.space.Web.Node;
import ptypes.tests.support.SteppedCollector;
import ptypes.tests.support.WatchedSpaces;

/** The collector's own thread, in a store that is large enough to get one. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class BackgroundCollectionTest {
  private static final int NODES = 20_000;

  /** Over 8 MiB. The first write after an opening collects a smaller store itself. */
  private static final int MANY_NODES = 80_000;

  private Path path;

  @BeforeEach
  void choosePath(@TempDir Path folder) {
    path = folder.resolve("store");
  }

  private Storage.Builder builder() {
    return Storage.builder(path).durability(Durability.RELAXED);
  }

  private static String textOf(int id) {
    return id % 4 == 0 ? "one of a few interned texts: " + id / 400 : "x".repeat(100) + id;
  }

  private static void add(WriteTransaction<Node> tx, int count) {
    for (int i = 0; i < count; i++) {
      Node node = tx.create(Node.class);
      int id = tx.root().id();
      tx.root().id(id + 1);
      node.id(id);
      node.text(id % 4 == 0 ? tx.intern(textOf(id)) : textOf(id));
      tx.root().links().add(node);
    }
  }

  private static void turnOver(WriteTransaction<Node> tx, int count) {
    tx.root().links().subList(0, count).clear();
    add(tx, count);
  }

  /** Returns the bytes in use. */
  private static long load(Storage<Node> storage) {
    storage.write(tx -> add(tx, NODES));
    storage.collectGarbage();
    return storage.stats().usedBytes();
  }

  private List<Thread> collectors() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().equals("ptypes collector of " + path))
        .toList();
  }

  private void awaitCollectors() throws InterruptedException {
    for (Thread thread : collectors()) {
      thread.join();
    }
  }

  @Test
  void writersThatOutrunItKeepTheGarbageToAQuarter() throws Exception {
    try (Storage<Node> storage = builder().open(Node.class);
        ExecutorService pool = Executors.newFixedThreadPool(3)) {
      long live = load(storage);
      List<Future<Long>> peaks = new ArrayList<>();
      for (int thread = 0; thread < 3; thread++) {
        peaks.add(pool.submit(() -> churn(storage)));
      }
      for (Future<Long> peak : peaks) {
        assertThat(peak.get()).isBetween(live * 9 / 8, live * 13 / 10);
      }
      storage.check().orThrow();
      storage.write(
          tx ->
              assertThat(tx.root().links())
                  .hasSize(NODES)
                  .allMatch(node -> node.text().equals(textOf(node.id()))));
    }
  }

  /** Turns the nodes over, brings a dropped one back now and then, and returns the peak in use. */
  private static long churn(Storage<Node> storage) {
    List<Ref<Node>> dropped = new ArrayList<>();
    long peak = 0;
    for (int i = 0; i < 1500; i++) {
      storage.write(
          tx -> {
            dropped.add(tx.ref(tx.root().links().getFirst()));
            turnOver(tx, 20);
            dropped
                .get(Math.max(0, dropped.size() - 40))
                .resolve(tx)
                .ifPresent(node -> tx.root().links().set(NODES - 1, node));
          });
      peak = Math.max(peak, storage.stats().usedBytes());
    }
    return peak;
  }

  @Test
  void aLargeClearIsCollectedByItselfOnADaemonThatThenEnds() throws InterruptedException {
    try (Storage<Node> storage = builder().open(Node.class)) {
      storage.write(tx -> add(tx, MANY_NODES));
      storage.collectGarbage();
      storage.write(tx -> tx.root().links().clear());
    }
    try (Storage<Node> storage = builder().open(Node.class)) {
      assertThat(collectors()).isEmpty();
      // It cannot end while this transaction has the turn.
      storage.write(_ -> assertThat(collectors()).singleElement().matches(Thread::isDaemon));
      awaitCollectors();
      assertThat(storage.stats().usedBytes()).isLessThan(4096);
      assertThat(storage.stats().readers()).isZero();
    }
  }

  @Test
  void referencesThatOnlyMoveSoonCeaseToStartIt() throws InterruptedException {
    try (Storage<Node> storage = builder().open(Node.class)) {
      load(storage);
      long commits = storage.stats().commits();
      for (int i = 0; i < 40; i++) {
        storage.write(
            tx -> {
              List<Node> links = tx.root().links();
              IntStream.range(0, 500).forEach(_ -> links.add(links.removeFirst()));
            });
        awaitCollectors();
      }
      assertThat(storage.stats().commits() - commits - 40).isBetween(1L, 3L);
    }
  }

  @Test
  void closeEndsItEvenFromInsideAWrite() {
    try (Storage<Node> loader = builder().open(Node.class)) {
      loader.write(tx -> add(tx, MANY_NODES));
    }
    Storage<Node> storage = builder().open(Node.class);
    WriteTransaction<Node> tx = storage.beginWrite();
    assertThat(collectors()).hasSize(1);
    assertThatThrownBy(storage::collectGarbage).isInstanceOf(IllegalStateException.class);
    storage.close();
    assertThat(collectors()).isEmpty();
    assertThatThrownBy(tx::root).isInstanceOf(IllegalStateException.class);
    Storage.compact(path); // Which refuses a store that anything still has open.
  }

  @Test
  void programsThatWriteOnceAndCloseLeaveNoMoreGarbageThanOthers() {
    long live;
    try (Storage<Node> storage = builder().open(Node.class)) {
      live = load(storage);
    }
    for (int run = 0; run < 30; run++) {
      try (Storage<Node> storage = builder().open(Node.class)) {
        storage.write(tx -> turnOver(tx, NODES / 25));
        assertThat(storage.stats().usedBytes()).isLessThan(live * 14 / 10);
      }
    }
  }

  @Test
  void aStoreWithoutRoomForASnapshotCollectsInOneCommit() {
    long live;
    try (Storage<Node> storage = builder().open(Node.class)) {
      live = load(storage);
    }
    try (Storage<Node> storage = builder().maxSize(2 * live).open(Node.class)) {
      for (int i = 0; i < 100; i++) {
        storage.write(
            tx -> {
              assertThat(collectors()).isEmpty();
              turnOver(tx, NODES / 100);
            });
      }
      assertThat(storage.stats().usedBytes()).isLessThan(live * 13 / 10);
    }
  }

  @Test
  void aFullStoreIsCollectedAgainAfterAFailure() {
    AtomicBoolean mustFail = new AtomicBoolean();
    WatchedSpaces.Listener listener =
        method -> {
          if (method.equals("sweep") && mustFail.getAndSet(false)) {
            throw new OutOfMemoryError("injected");
          }
        };
    try (Storage<Node> storage =
        WatchedSpaces.builder(path, listener).maxSize(1 << 20).open(Node.class)) {
      assertThatThrownBy(
              () -> IntStream.range(0, NODES).forEach(_ -> storage.write(tx -> add(tx, 50))))
          .isInstanceOf(StorageFullException.class);
      int count = storage.read(tx -> tx.root().links().size());
      storage.write(tx -> tx.root().links().clear());
      mustFail.set(true);
      storage.beginWrite().close();
      assertThat(mustFail).isFalse();
      storage.write(tx -> add(tx, count / 2));
    }
  }

  @Test
  void aVacuumEndsBesideAFasterWriterAndCollectsItsGarbage() {
    assertThat(peakBesideAVacuum(0)).as("a load").isGreaterThan(2);
    assertThat(peakBesideAVacuum(40)).as("a steady size").isBetween(1.1, 1.5);
  }

  /** Adds more nodes after each slice than that has erased. Returns how far the store grew. */
  private double peakBesideAVacuum(int dropped) {
    AtomicReference<Storage<Node>> open = new AtomicReference<>();
    List<Long> used = new ArrayList<>();
    Thread own = Thread.currentThread();
    Runnable write =
        () -> {
          open.get()
              .write(
                  tx -> {
                    tx.root().links().subList(0, dropped).clear();
                    add(tx, 40);
                  });
          used.add(open.get().stats().usedBytes());
        };
    WatchedSpaces.Listener afterErasing =
        new WatchedSpaces.Listener() {
          private boolean hasErased;

          @Override
          public void before(String method) {
            hasErased |= method.equals("erase");
          }

          @Override
          public void after(String method) {
            if (hasErased && method.equals("commit") && Thread.currentThread().equals(own)) {
              hasErased = false;
              assertThat(used.size()).as("slices").isLessThan(300);
              CompletableFuture.runAsync(write).join();
            }
          }
        };
    StorageBuilder builder =
        (StorageBuilder) WatchedSpaces.builder(path.resolveSibling("s" + dropped), afterErasing);
    try (Storage<Node> storage = builder.stepper(new SteppedCollector(16)).open(Node.class)) {
      open.set(storage);
      storage.write(tx -> add(tx, 600));
      double live = storage.stats().usedBytes();
      storage.vacuum();
      storage.check().orThrow();
      return Collections.max(used) / live;
    }
  }

  @Test
  void otherThreadsWriteWhileCollectGarbageMarksAndWhileItSweeps() {
    AtomicReference<Storage<Node>> open = new AtomicReference<>();
    AtomicInteger calls = new AtomicInteger();
    List<Long> usedAtWrites = new ArrayList<>();
    Thread own = Thread.currentThread();
    Runnable write =
        () -> {
          open.get().write(tx -> tx.root().id(tx.root().id() + 1));
          usedAtWrites.add(open.get().stats().usedBytes());
        };
    WatchedSpaces.Listener listener =
        new WatchedSpaces.Listener() {
          @Override
          public void before(String method) {}

          @Override
          public void after(String method) {
            if (open.get() != null
                && Thread.currentThread().equals(own)
                && (method.equals("commit")
                    || (method.equals("isObject") && calls.incrementAndGet() == 100))) {
              assertThat(CompletableFuture.runAsync(write)).succeedsWithin(Duration.ofSeconds(30));
            }
          }
        };
    try (Storage<Node> storage = WatchedSpaces.builder(path, listener).open(Node.class)) {
      long live = load(storage);
      storage.write(tx -> add(tx, 4 * NODES));
      storage.write(tx -> tx.root().links().subList(NODES, 5 * NODES).clear());
      long before = storage.stats().usedBytes();
      open.set(storage);
      long freed = storage.collectGarbage();
      open.set(null);
      long after = storage.stats().usedBytes();
      assertThat(after).isBetween(live, live + (16 << 10));
      assertThat(freed).isPositive().isLessThanOrEqualTo(before - after);
      assertThat(usedAtWrites).anyMatch(used -> used > after + freed / 4 && used < after + freed);
    }
  }
}
