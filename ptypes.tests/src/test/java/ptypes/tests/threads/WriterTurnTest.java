package ptypes.tests.threads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import ptypes.api.WriteTransaction;
import ptypes.tests.support.Ledger;

class WriterTurnTest extends LedgerFixture {
  @Test
  void writersTakeTurnsInTheOrderInWhichTheyCame() throws Exception {
    List<Integer> order = new CopyOnWriteArrayList<>();
    Tasks writers = Tasks.platform();
    try (WriteTransaction<Ledger> _ = storage.beginWrite()) {
      for (int i = 0; i < 6; i++) {
        int number = i;
        Tasks.awaitParked(writers.start(() -> storage.write(_ -> order.add(number))));
        // Long enough, in all, for the first to look whether this thread has died.
        Thread.sleep(50);
      }
    }
    writers.finish();
    assertThat(order).containsExactly(0, 1, 2, 3, 4, 5);
  }

  @Test
  void aThreadIsRefusedWhatItWouldWaitForItselfFor() {
    storage.write(
        tx -> {
          List<Runnable> calls =
              List.of(storage::beginWrite, storage::sync, storage::collectGarbage);
          for (Runnable call : calls) {
            assertThatIllegalStateException()
                .isThrownBy(call::run)
                .withMessageContaining("This thread has a write transaction");
          }
          Ledger.advance(tx);
        });
    assertThat(Ledger.verify(storage)).isEqualTo(2);
  }

  @Test
  void theTransactionOfAThreadThatDiedIsRolledBack() throws Exception {
    Tasks.elsewhere(() -> Ledger.advance(storage.beginWrite()));
    Tasks.elsewhere(() -> Ledger.advance(storage, 1));
    assertThat(Ledger.verify(storage)).isEqualTo(2);
  }

  @Test
  void manyThreadsEndTheTransactionOfADeadOneOnce() throws Exception {
    for (int round = 0; round < 100; round++) {
      AtomicReference<WriteTransaction<Ledger>> orphan = new AtomicReference<>();
      Tasks.elsewhere(() -> orphan.set(storage.beginWrite()));
      CyclicBarrier start = new CyclicBarrier(3);
      Tasks tasks = Tasks.platform();
      for (int i = 0; i < start.getParties(); i++) {
        tasks.start(
            () -> {
              start.await();
              orphan.get().close();
              Ledger.advance(storage, 1);
            });
      }
      tasks.finish();
    }
    assertThat(Ledger.verify(storage)).isEqualTo(301);
  }
}
