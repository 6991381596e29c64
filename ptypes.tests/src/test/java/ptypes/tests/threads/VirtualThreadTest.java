package ptypes.tests.threads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import ptypes.api.ReadTransaction;
import ptypes.api.Storage;
import ptypes.api.WriteTransaction;
import ptypes.tests.support.Ledger;

class VirtualThreadTest extends LedgerFixture {
  private static final int THREADS = 10_000;

  @Test
  void tenThousandParkInsideReadTransactionsOnManyVersions() throws Exception {
    Tasks readers = Tasks.virtual();
    Semaphore inside = new Semaphore(0);
    CountDownLatch wake = new CountDownLatch(1);
    for (int generation = 1; generation <= 100; generation++) {
      int expected = generation;
      for (int i = 0; i < THREADS / 100; i++) {
        boolean thorough = i % 20 == 0;
        readers.start(
            () -> {
              try (ReadTransaction<Ledger> tx = storage.beginRead()) {
                inside.release();
                wake.await();
                Ledger root = tx.root();
                assertThat(thorough ? root.verify() : root.generation()).isEqualTo(expected);
              }
            });
      }
      assertThat(inside.tryAcquire(THREADS / 100, 1, TimeUnit.MINUTES)).isTrue();
      Ledger.advance(storage, 1);
    }
    assertThat(storage.stats().readers()).isEqualTo(THREADS);
    Ledger.advance(storage, 50);
    wake.countDown();
    readers.finish();
    assertThat(storage.stats().readers()).isZero();
  }

  @Test
  void tenThousandQueueForTheWriteTransactionAndParkInsideIt() throws Exception {
    Tasks writers = Tasks.virtual();
    try (WriteTransaction<Ledger> _ = storage.beginWrite()) {
      Thread last = null;
      for (int i = 0; i < THREADS; i++) {
        last =
            writers.start(
                () ->
                    storage.write(
                        tx -> {
                          long seen = tx.root().generation();
                          LockSupport.parkNanos(1000);
                          tx.root().generation(seen + 1);
                        }));
      }
      Tasks.awaitParked(last);
    }
    writers.finish();
    storage.write(
        tx -> {
          assertThat(tx.root().generation()).isEqualTo(1 + THREADS);
          tx.root().generation(1);
        });
  }

  @Test
  void tenThousandParkedReadersWakeToAClosedStorage() throws Exception {
    Tasks readers = Tasks.virtual();
    CountDownLatch wake = new CountDownLatch(1);
    for (int i = 0; i < THREADS; i++) {
      readers.start(
          () -> {
            try (ReadTransaction<Ledger> tx = storage.beginRead()) {
              wake.await();
              assertThatIllegalStateException()
                  .isThrownBy(tx::root)
                  .withMessageContaining("closed");
            }
          });
    }
    Tasks.await(() -> storage.stats().readers() == THREADS);
    storage.close();
    wake.countDown();
    readers.finish();
    // It would be refused if the last reader had not let go of the file.
    Storage.compact(path);
  }
}
