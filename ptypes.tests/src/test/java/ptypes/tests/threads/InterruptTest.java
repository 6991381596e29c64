package ptypes.tests.threads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ptypes.api.Durability;
import ptypes.api.Storage;
import ptypes.api.StorageLockedException;
import ptypes.api.WriteTransaction;
import ptypes.api.heap.Heap;
import ptypes.api.heap.HeapOptions;
import ptypes.api.heap.Space;
import ptypes.api.spi.Memory;
import ptypes.mmap.heap.MappedHeapProvider;
import ptypes.tests.support.Ledger;
import ptypes.tests.support.Peer;

/** An interrupt closes a {@code FileChannel} and drops its locks. Here it does nothing. */
class InterruptTest extends LedgerFixture {
  @Test
  void everyOperationWorksWithTheFlagSetAndKeepsIt() throws Exception {
    Path other = path.resolveSibling("other");
    List<Runnable> operations =
        List.of(
            () -> Storage.open(path.resolveSibling("new"), Ledger.class).close(),
            storage::close,
            () -> Storage.compact(path),
            () -> storage = builder().durability(Durability.SYNC).open(Ledger.class),
            () -> Ledger.advance(storage, 1),
            () -> storage.write(tx -> tx.root().grow(20)),
            () -> Ledger.verify(storage),
            () -> storage.sync(),
            () -> storage.collectGarbage(),
            () -> storage.check().orThrow(),
            () -> storage.stats(),
            () -> storage.usage(),
            () -> storage.backup(other),
            () -> builder().readOnly().open(Ledger.class).close(),
            () ->
                assertThatThrownBy(() -> builder().lockTimeout(Duration.ofMillis(20)).open())
                    .isInstanceOf(StorageLockedException.class));
    for (int i = 0; i < operations.size(); i++) {
      Thread.currentThread().interrupt();
      try {
        operations.get(i).run();
      } finally {
        assertThat(Thread.interrupted()).as("the flag after operation %d", i).isTrue();
      }
    }
    assertLocked();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aStormOfInterruptsHarmsNeitherTheStoreNorItsLock(boolean virtual) throws Exception {
    Tasks tasks = virtual ? Tasks.virtual() : Tasks.platform();
    List<Thread> victims = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      String name = "backup" + i + "-";
      victims.add(
          tasks.start(
              () -> {
                for (int round = 0; round < 12; round++) {
                  Ledger.advance(storage, 5);
                  storage.write(tx -> tx.root().grow(1));
                  storage.sync();
                  storage.backup(path.resolveSibling(name + round));
                  try (Storage<Ledger> reader = builder().readOnly().open(Ledger.class)) {
                    Ledger.verify(reader);
                  }
                }
              }));
    }
    while (victims.stream().anyMatch(Thread::isAlive)) {
      victims.forEach(Thread::interrupt);
      LockSupport.parkNanos(10_000);
    }
    tasks.finish();
    assertThat(Ledger.verify(storage)).isEqualTo(121);
    assertLocked();
  }

  @Test
  void aThreadThatIsInterruptedWhileItWaitsGetsItsTurnAndItsFlag() throws Exception {
    Tasks writers = Tasks.platform();
    try (WriteTransaction<Ledger> _ = storage.beginWrite()) {
      for (int i = 0; i < 2; i++) {
        Thread waiting =
            writers.start(
                () -> {
                  Ledger.advance(storage, 1);
                  assertThat(Thread.interrupted()).isTrue();
                });
        Tasks.awaitParked(waiting);
        waiting.interrupt();
      }
    }
    writers.finish();
    assertThat(Ledger.verify(storage)).isEqualTo(3);
  }

  /** A view is the one thing that must be mapped on the thread that can be interrupted. */
  @Test
  void interruptedViewsLeaveTheFileLocked() throws Exception {
    Path file = path.resolveSibling("heap");
    HeapOptions options =
        new HeapOptions(
            HeapOptions.Access.CREATE, Durability.RELAXED, Long.MAX_VALUE, Duration.ZERO);
    try (Heap heap = new MappedHeapProvider().open(file, options);
        Peer peer = new Peer()) {
      long block;
      try (Space space = heap.beginWrite()) {
        block = space.allocate(Memory.PAGE_SIZE);
        space.keepContiguous(block, Memory.PAGE_SIZE);
        space.putByte(block, (byte) 42);
        space.commit();
      }
      Tasks tasks = Tasks.platform();
      Thread victim =
          tasks.start(
              () -> {
                for (int i = 0; i < 10_000; i++) {
                  try (Space space = heap.beginRead()) {
                    MemorySegment view = space.view(block, Memory.PAGE_SIZE);
                    assertThat(view.get(ValueLayout.JAVA_BYTE, 0)).isEqualTo((byte) 42);
                  }
                }
              });
      while (victim.isAlive()) {
        victim.interrupt();
        LockSupport.parkNanos(10_000);
      }
      tasks.finish();
      assertThat(peer.isLockedOutOf(Files.createLink(path.resolveSibling("link"), file))).isTrue();
    }
  }

  /** A hard link has a side file of its own, so it tests the lock on the data file. */
  private void assertLocked() throws IOException {
    try (Peer peer = new Peer()) {
      assertThat(peer.isLockedOutOf(path)).isTrue();
      assertThat(peer.isLockedOutOf(Files.createLink(path.resolveSibling("link"), path))).isTrue();
    }
  }
}
