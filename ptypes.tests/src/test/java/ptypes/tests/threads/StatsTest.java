package ptypes.tests.threads;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import ptypes.api.ReadTransaction;
import ptypes.api.StorageStats;
import ptypes.tests.support.Ledger;

class StatsTest extends LedgerFixture {
  private static final long MEGABYTE = 1 << 20;

  @Test
  void sizesFollowTheData() throws IOException {
    StorageStats before = storage.stats();
    storage.write(tx -> tx.root().grow(16));
    StorageStats full = storage.stats();
    assertThat(full.commits()).isGreaterThan(before.commits());
    assertThat(full.fileBytes()).isEqualTo(Files.size(path));
    assertThat(full.usedBytes() - before.usedBytes()).isBetween(MEGABYTE, MEGABYTE + 4096);
    assertThat(full.freeBytes()).isBetween(0L, full.fileBytes() - full.usedBytes());

    storage.write(tx -> tx.root().ballast().clear());
    StorageStats emptied = storage.stats();
    assertThat(emptied.usedBytes()).isLessThan(before.usedBytes() + 4096);
    assertThat(emptied.freeBytes()).isGreaterThanOrEqualTo(MEGABYTE);
  }

  @Test
  void aLeakedReaderIsFoundByItsAgeAndThread() throws Exception {
    AtomicReference<ReadTransaction<Ledger>> leak = new AtomicReference<>();
    long start = System.nanoTime();
    Thread careless = Tasks.elsewhere(() -> leak.set(storage.beginRead()));
    Thread.sleep(50);
    try (ReadTransaction<Ledger> _ = storage.beginRead()) {
      StorageStats stats = storage.stats();
      assertThat(stats.readers()).isEqualTo(2);
      assertThat(stats.oldestReaderThread()).contains(careless);
      assertThat(stats.oldestReaderAge())
          .isBetween(Duration.ofMillis(50), Duration.ofNanos(System.nanoTime() - start));

      leak.get().close();
      assertThat(storage.stats().oldestReaderThread()).contains(Thread.currentThread());
    }
    StorageStats idle = storage.stats();
    assertThat(idle.readers()).isZero();
    assertThat(idle.oldestReaderAge()).isZero();
    assertThat(idle.oldestReaderThread()).isEmpty();
  }

  @Test
  void aLeakedReaderHoldsOnlyThePagesThatItSees() {
    Ledger.advance(storage, 200);
    long level = storage.stats().fileBytes();
    try (ReadTransaction<Ledger> leak = storage.beginRead()) {
      Ledger.advance(storage, 1000);
      assertThat(storage.stats().fileBytes()).isLessThan(2 * level);
      assertThat(leak.root().verify()).isEqualTo(201);
    }
  }
}
