package ptypes.tests.crash;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ptypes.api.Storage;
import ptypes.api.StorageException;
import ptypes.tests.support.Ledger;
import ptypes.tests.support.SteppedCollector;
import ptypes.tests.support.WatchedDisks;

class UnseenFailureTest {
  @Test
  void aFlushThatFailedOnTheCollectorsThreadIsReportedByClose(@TempDir Path folder) {
    Path path = folder.resolve("store");
    Thread program = Thread.currentThread();
    WatchedDisks.Interceptor failing =
        (method, real) -> {
          if (method.equals("flush") && !Thread.currentThread().equals(program)) {
            throw new IOException("the disk is on fire");
          }
          return real.make();
        };
    SteppedCollector collector = new SteppedCollector(1000);
    Storage<Ledger> storage =
        WatchedDisks.intercepted(path, 64, failing).stepper(collector).open(Ledger.class);
    long generation = 0;
    for (; collector.started() == 0; generation++) {
      Ledger.advance(storage, 1);
    }
    collector.finish();

    assertThatThrownBy(storage::close)
        .isInstanceOf(StorageException.class)
        .hasMessageContaining("could not be flushed (the disk is on fire)");

    try (Storage<Ledger> reopened = Storage.open(path, Ledger.class)) {
      assertThat(Ledger.verify(reopened)).isEqualTo(generation);
    }
  }
}
