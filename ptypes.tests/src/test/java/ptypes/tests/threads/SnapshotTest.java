package ptypes.tests.threads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import ptypes.api.Durability;
import ptypes.api.ReadTransaction;
import ptypes.api.Ref;
import ptypes.api.Storage;
import ptypes.api.WriteTransaction;
import ptypes.tests.support.Ledger;
import ptypes.tests.support.WatchedDisks;

/** Readers see one commit each, and neither they nor the writer wait for the other. */
class SnapshotTest {
  @TempDir Path folder;

  private Storage<Ledger> open(Durability durability) {
    return Storage.builder(folder.resolve("store")).durability(durability).open(Ledger.class);
  }

  @ParameterizedTest
  @EnumSource
  void everyReaderSeesOneWholeCommit(Durability durability) throws Exception {
    try (Storage<Ledger> storage = open(durability);
        Storage<Ledger> follower = Storage.builder(storage.path()).readOnly().open(Ledger.class)) {
      AtomicLong acknowledged = new AtomicLong();
      AtomicBoolean done = new AtomicBoolean();
      Tasks readers = Tasks.platform();
      for (int i = 0; i < 48; i++) {
        Storage<Ledger> source = i % 4 == 0 ? follower : storage;
        readers.start(
            () -> {
              while (!done.get()) {
                long known = acknowledged.get();
                try (ReadTransaction<Ledger> tx = source.beginRead()) {
                  long generation = tx.root().generation();
                  Thread.sleep(2);
                  assertThat(tx.root().verify())
                      .isEqualTo(generation)
                      .isGreaterThanOrEqualTo(known);
                }
              }
            });
      }
      try {
        for (int i = 1; i <= 400; i++) {
          Ledger.advance(storage, 1);
          acknowledged.set(i);
        }
      } finally {
        done.set(true);
      }
      readers.finish();
      storage.check().orThrow();
    }
  }

  @Test
  void readersGoOnWhileAWriteTransactionIsOpen() throws Exception {
    try (Storage<Ledger> storage = open(Durability.SYNC)) {
      Ledger.advance(storage, 1);
      try (WriteTransaction<Ledger> tx = storage.beginWrite()) {
        Ledger.advance(tx);
        Tasks.elsewhere(() -> readInEveryWay(storage, 1));
        assertThat(Ledger.verify(storage)).isEqualTo(1);
        tx.commit();
      }
      readInEveryWay(storage, 2);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"grow", "map", "write", "flush"})
  void readersGoOnWhileTheWriterIsStuckInTheDisk(String call) throws Exception {
    AtomicBoolean armed = new AtomicBoolean();
    Semaphore stuck = new Semaphore(0);
    Semaphore freed = new Semaphore(0);
    Consumer<String> trap =
        name -> {
          if (name.equals(call) && armed.getAndSet(false)) {
            stuck.release();
            freed.acquireUninterruptibly();
          }
        };
    try (Storage<Ledger> storage =
        WatchedDisks.builder(folder.resolve("store"), trap).open(Ledger.class)) {
      Ledger.advance(storage, 1);
      armed.set(true);
      Tasks writer = Tasks.platform();
      writer.start(
          () ->
              storage.write(
                  tx -> {
                    Ledger.advance(tx);
                    tx.root().grow(16);
                  }));
      try {
        assertThat(stuck.tryAcquire(1, TimeUnit.MINUTES)).isTrue();
        Tasks.elsewhere(() -> readInEveryWay(storage, 1));
      } finally {
        freed.release();
      }
      writer.finish();
      readInEveryWay(storage, 2);
    }
  }

  private void readInEveryWay(Storage<Ledger> storage, long generation) {
    assertThat(Ledger.verify(storage)).isEqualTo(generation);
    assertThat(storage.stats().usedBytes()).isPositive();
    assertThat(storage.usage()).isNotEmpty();
    storage.check().orThrow();
    Path backup = folder.resolve("backup" + generation);
    storage.backup(backup);
    for (Path path : List.of(backup, storage.path())) {
      try (Storage<Ledger> other = Storage.builder(path).readOnly().open(Ledger.class)) {
        assertThat(Ledger.verify(other)).isEqualTo(generation);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void theThreadThatHoldsSnapshotsMakesTheFileGrow(Durability durability) {
    try (Storage<Ledger> storage = open(durability)) {
      List<ReadTransaction<Ledger>> held = new ArrayList<>();
      for (int blocks = 1; blocks <= 128; blocks *= 2) {
        held.add(storage.beginRead());
        long before = storage.stats().fileBytes();
        int more = blocks;
        storage.write(
            tx -> {
              Ledger.advance(tx);
              tx.root().grow(more);
            });
        assertThat(storage.stats().fileBytes()).isGreaterThan(before);
      }
      storage.write(tx -> tx.root().ballast().clear());
      Ledger.advance(storage, 50);
      for (int i = 0; i < held.size(); i++) {
        try (ReadTransaction<Ledger> tx = held.get(i)) {
          assertThat(tx.root().verify()).isEqualTo(i);
          assertThat(tx.root().ballast().size()).isEqualTo((1 << i) - 1);
        }
      }
      storage.check().orThrow();
    }
  }

  @Test
  void threadsRaceToBeTheFirstToUseAStorage() throws Exception {
    try (Storage<Ledger> storage = open(Durability.RELAXED)) {
      Ledger.advance(storage, 3);
    }
    for (int round = 0; round < 20; round++) {
      try (Storage<Ledger> storage = open(Durability.RELAXED)) {
        CyclicBarrier start = new CyclicBarrier(4);
        Tasks readers = Tasks.platform();
        for (int i = 0; i < start.getParties(); i++) {
          readers.start(
              () -> {
                start.await();
                assertThat(Ledger.verify(storage)).isEqualTo(3);
                storage.check().orThrow();
              });
        }
        readers.finish();
      }
    }
  }

  @Test
  void aTransactionBelongsToItsThreadAndARefToAll() throws Exception {
    try (Storage<Ledger> storage = open(Durability.RELAXED)) {
      Ledger.advance(storage, 1);
      try (ReadTransaction<Ledger> tx = storage.beginRead()) {
        Ledger.Entry entry = tx.root().entries().get(7);
        Ref<Ledger.Entry> ref = tx.ref(entry);
        String text = entry.text();
        String owner = Thread.currentThread().toString();
        Tasks.elsewhere(
            () -> {
              assertThatIllegalStateException()
                  .isThrownBy(entry::text)
                  .withMessageContaining(owner);
              assertThatIllegalStateException().isThrownBy(tx::close).withMessageContaining(owner);
              String found = storage.read(own -> ref.resolve(own).orElseThrow().text());
              assertThat(found).isEqualTo(text);
            });
        assertThat(tx.root().verify()).isEqualTo(1);
      }
      storage.check().orThrow();
    }
  }
}
