package ptypes.tests.processes;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import ptypes.api.Durability;
import ptypes.api.Storage;
import ptypes.tests.support.Ledger;
import ptypes.tests.support.Peer;

/** A closed store at generation 1 and a second JVM. The store is checked after the test. */
@Timeout(value = 2, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
abstract class PeerFixture {
  Path path;
  Peer peer;

  @BeforeEach
  final void start(@TempDir Path folder) throws IOException {
    peer = newPeer();
    path = Files.createDirectory(folder.resolve("data")).resolve("store");
    try (Storage<Ledger> storage = open()) {
      Ledger.advance(storage, 1);
    }
  }

  Peer newPeer() throws IOException {
    return new Peer();
  }

  final Storage<Ledger> open() {
    return Storage.builder(path).durability(Durability.RELAXED).open(Ledger.class);
  }

  final Storage<Ledger> openReadOnly() {
    return Storage.builder(path).readOnly().open(Ledger.class);
  }

  final Path sideFile() {
    return path.resolveSibling("store.lock");
  }

  @AfterEach
  final void check() {
    peer.kill();
    try (Storage<Ledger> storage = openReadOnly()) {
      Ledger.verify(storage);
      storage.check().orThrow();
    }
  }
}
