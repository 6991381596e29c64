package ptypes.tests.threads;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import ptypes.api.Durability;
import ptypes.api.Storage;
import ptypes.tests.support.Ledger;

/** An open store at generation 1, which is checked after the test. */
abstract class LedgerFixture {
  Path path;
  Storage<Ledger> storage;

  @BeforeEach
  final void open(@TempDir Path folder) {
    path = folder.resolve("store");
    storage = builder().open(Ledger.class);
    Ledger.advance(storage, 1);
  }

  final Storage.Builder builder() {
    return Storage.builder(path).durability(Durability.RELAXED);
  }

  @AfterEach
  final void check() {
    storage.close();
    try (Storage<Ledger> reopened = builder().open(Ledger.class)) {
      Ledger.verify(reopened);
      reopened.check().orThrow();
    }
  }
}
