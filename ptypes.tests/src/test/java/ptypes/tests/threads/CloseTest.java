package ptypes.tests.threads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ptypes.api.ReadTransaction;
import ptypes.api.Storage;
import ptypes.api.WriteTransaction;
import ptypes.tests.support.Ledger;

class CloseTest extends LedgerFixture {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void readersThatRaceWithCloseGetTheTruthOrAnException(boolean readOnly) throws Exception {
    storage.write(tx -> tx.root().grow(4));
    for (int round = 0; round < 25; round++) {
      Storage<Ledger> victim = readOnly ? builder().readOnly().open(Ledger.class) : storage;
      Semaphore running = new Semaphore(0);
      List<Runnable> uses =
          List.of(
              () -> Ledger.verify(victim),
              () -> victim.read(tx -> tx.root().generation()),
              () -> victim.check().orThrow(),
              victim::usage,
              victim::stats);
      Tasks tasks = Tasks.platform();
      for (Runnable use : uses) {
        tasks.start(() -> repeatUntilClosed(use, running));
      }
      assertThat(running.tryAcquire(uses.size(), 1, TimeUnit.MINUTES)).isTrue();
      tasks.start(victim::close);
      victim.close();
      if (!readOnly) {
        storage = builder().open(Ledger.class);
      }
      Ledger.advance(storage, 5);
      tasks.finish();
    }
    storage.close();
    // It would be refused if any of them had not let go of the file.
    Storage.compact(path);
  }

  private static void repeatUntilClosed(Runnable use, Semaphore running) {
    use.run();
    running.release();
    assertThatIllegalStateException()
        .isThrownBy(
            () -> {
              while (true) {
                use.run();
              }
            })
        .withMessageContaining("is closed");
  }

  @Test
  void everyCommitThatRacesWithCloseIsKeptOrRefused() throws Exception {
    AtomicLong acknowledged = new AtomicLong(1);
    Semaphore running = new Semaphore(0);
    Tasks writers = Tasks.platform();
    Runnable commit =
        () -> {
          Ledger.advance(storage, 1);
          acknowledged.incrementAndGet();
        };
    for (int i = 0; i < 4; i++) {
      writers.start(() -> repeatUntilClosed(commit, running));
    }
    assertThat(running.tryAcquire(4, 1, TimeUnit.MINUTES)).isTrue();
    storage.close();
    writers.finish();
    storage = builder().open(Ledger.class);
    assertThat(Ledger.verify(storage)).isEqualTo(acknowledged.get());
  }

  @Test
  void closeWaitsForTheWriteTransactionOfAnotherThread() throws Exception {
    Tasks closer = Tasks.platform();
    try (WriteTransaction<Ledger> tx = storage.beginWrite()) {
      Tasks.awaitParked(closer.start(storage::close));
      Ledger.advance(tx);
      tx.commit();
    }
    closer.finish();
    storage = builder().open(Ledger.class);
    assertThat(Ledger.verify(storage)).isEqualTo(2);
  }

  @Test
  void closeEndsTheTransactionsOfItsOwnThreadAndOfDeadOnes() throws Exception {
    Tasks.elsewhere(storage::beginRead);
    try (ReadTransaction<Ledger> reading = storage.beginRead();
        WriteTransaction<Ledger> writing = storage.beginWrite()) {
      Ledger.advance(writing);
      storage.close();
      assertThatIllegalStateException().isThrownBy(reading::root).withMessageContaining("closed");
      assertThatIllegalStateException().isThrownBy(writing::commit).withMessageContaining("closed");
      Storage.compact(path);
    }
    storage = builder().open(Ledger.class);
    assertThat(Ledger.verify(storage)).isEqualTo(1);
  }

  @Test
  void aReaderLeakedPastCloseDoesNotMakeTheNextWritersFileGrowForEver() throws Exception {
    Storage<Ledger> first = storage;
    try (ReadTransaction<Ledger> _ = first.beginRead()) {
      Tasks.elsewhere(first::close);
      storage = builder().open(Ledger.class);
      Ledger.advance(storage, 200);
      long level = storage.stats().fileBytes();
      Ledger.advance(storage, 1000);
      assertThat(storage.stats().fileBytes()).isLessThan(level * 3 / 2);
    }
  }
}
