package ptypes.tests.threads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import ptypes.api.Storage;
import ptypes.api.StorageException;
import ptypes.api.Structure;
import ptypes.api.WriteTransaction;
import ptypes.collections.PList;
import ptypes.tests.support.WatchedDisks;

/** The first flush of each test is held up, so that other commits gather behind it. */
class GroupCommitTest {
  private static final int FOLLOWERS = 12;

  public interface Counter extends Structure {
    long value();

    void value(long value);

    PList<byte[]> ballast();
  }

  private final AtomicInteger flushes = new AtomicInteger();
  private final AtomicInteger returned = new AtomicInteger();
  private final List<Throwable> failures = new CopyOnWriteArrayList<>();
  private final CountDownLatch gate = new CountDownLatch(1);
  private final Tasks writers = Tasks.platform();
  private volatile boolean isWatching;
  private volatile boolean cannotGrow;
  private volatile int failingFlush;
  private volatile Throwable failure;
  private Path path;
  private Storage<Counter> storage;

  @BeforeEach
  void open(@TempDir Path folder) {
    path = folder.resolve("store");
    storage = WatchedDisks.intercepted(path, 64, this::intercept).open(Counter.class);
    isWatching = true;
  }

  private Object intercept(String method, WatchedDisks.Call real) throws Throwable {
    if (cannotGrow && method.equals("grow")) {
      throw new IOException("the file may grow no more");
    }
    if (isWatching && method.equals("flush")) {
      int number = flushes.incrementAndGet();
      gate.await();
      if (number == failingFlush) {
        throw failure;
      }
    }
    return real.make();
  }

  @AfterEach
  void everyWriteThatReturnedIsStoredAndNoOther() {
    gate.countDown();
    storage.close();
    try (Storage<Counter> reopened = Storage.open(path, Counter.class)) {
      reopened.check().orThrow();
      assertThat(valueIn(reopened)).isEqualTo(returned.get());
    }
  }

  private static long valueIn(Storage<Counter> storage) {
    return storage.read(tx -> tx.root().value());
  }

  private void increment() {
    try {
      storage.write(tx -> tx.root().value(tx.root().value() + 1));
      returned.incrementAndGet();
    } catch (StorageException e) {
      failures.add(e);
    }
  }

  private void gather() throws InterruptedException {
    writers.start(this::increment);
    Tasks.await(() -> flushes.get() == 1);
    for (int i = 0; i < FOLLOWERS; i++) {
      Tasks.awaitParked(writers.start(this::increment));
    }
  }

  private void release() throws Exception {
    gate.countDown();
    writers.finish();
  }

  @Test
  void oneFlushServesAllWhoWaitAndNobodySeesThemBefore() throws Exception {
    try (Storage<Counter> follower = Storage.builder(path).readOnly().open(Counter.class)) {
      gather();
      assertThat(returned).hasValue(0);
      assertThat(List.of(valueIn(storage), valueIn(follower))).containsOnly(0L);

      release();

      assertThat(flushes).hasValue(2);
      assertThat(List.of(valueIn(storage), valueIn(follower))).containsOnly(1L + FOLLOWERS);
    }
  }

  static Stream<Exception> diskFailures() {
    IOException cause = new IOException("the disk is on fire");
    return Stream.of(cause, new UncheckedIOException(cause));
  }

  @ParameterizedTest
  @MethodSource("diskFailures")
  void aFailedFlushFailsAllWhoWaitedOnIt(Exception cause) throws Exception {
    failure = cause;
    failingFlush = 2;
    gather();
    release();

    assertThat(failures)
        .hasSize(FOLLOWERS)
        .allSatisfy(e -> assertThat(e).hasMessageContaining("on fire"));
    assertThat(valueIn(storage)).isEqualTo(1);
    assertThatThrownBy(storage::beginWrite).hasMessageContaining("could not be flushed");
  }

  @Test
  void anErrorOfTheJvmFailsTheCommitsThatBuildOnItAndNoLaterOne() throws Exception {
    failure = new OutOfMemoryError("of a test");
    failingFlush = 1;
    gather();
    try (WriteTransaction<Counter> doomed = storage.beginWrite()) {
      doomed.root().value(doomed.root().value() + 1);
      release();
      assertThatThrownBy(doomed::commit).isInstanceOf(StorageException.class).hasCause(failure);
    }
    assertThat(failures).hasSize(1 + FOLLOWERS);

    increment();
    assertThat(valueIn(storage)).isEqualTo(1);
  }

  @Test
  void aReadInsideAWriteSeesWhatTheWriteBeganOn() throws Exception {
    gather();
    List<Long> seen = new CopyOnWriteArrayList<>();
    Tasks.awaitParked(writers.start(() -> storage.write(_ -> seen.add(valueIn(storage)))));
    release();
    assertThat(seen).containsExactly(1L + FOLLOWERS);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aWriteThatOnlyReadsWaitsForWhatItSaw(boolean commits) throws Exception {
    gather();
    List<Long> seen = new CopyOnWriteArrayList<>();
    Executable look =
        () -> {
          try (WriteTransaction<Counter> tx = storage.beginWrite()) {
            seen.add(tx.root().value());
            if (commits) {
              tx.commit();
            }
          }
          seen.add(valueIn(storage));
        };
    Tasks.awaitParked(writers.start(look));
    assertThat(seen).hasSize(1);
    release();
    assertThat(seen).containsExactly(1L + FOLLOWERS, 1L + FOLLOWERS);
  }

  @Test
  void commitsThatShareAFlushMakeDoWithTheFreePagesOfAFileThatCannotGrow() throws Exception {
    isWatching = false;
    storage.write(tx -> tx.root().ballast().addAll(List.of(new byte[1 << 16], new byte[1 << 20])));
    storage.write(tx -> tx.root().ballast().removeFirst());
    cannotGrow = true;
    Tasks threads = Tasks.platform();
    for (int thread = 0; thread < 3; thread++) {
      threads.start(() -> IntStream.range(0, 300).forEach(_ -> increment()));
    }
    threads.finish();
    assertThat(failures).isEmpty();
  }

  @Test
  void closeWaitsForTheCommitsThatWait() throws Exception {
    gather();
    Tasks.awaitParked(writers.start(storage::close));
    release();
    assertThat(returned).hasValue(1 + FOLLOWERS);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void manyThreadsLoseNoUpdateAndReadTheirOwn(boolean virtual) throws Exception {
    isWatching = false;
    Tasks threads = virtual ? Tasks.virtual() : Tasks.platform();
    for (int thread = 0; thread < 32; thread++) {
      threads.start(
          () -> {
            for (int i = 0; i < 50; i++) {
              Thread.currentThread().interrupt();
              long own =
                  storage.writeAndGet(
                      tx -> {
                        tx.root().value(tx.root().value() + 1);
                        return tx.root().value();
                      });
              assertThat(Thread.interrupted()).isTrue();
              assertThat(valueIn(storage)).isGreaterThanOrEqualTo(own);
              returned.incrementAndGet();
            }
          });
    }
    threads.finish();
    assertThat(returned).hasValue(32 * 50);
  }
}
