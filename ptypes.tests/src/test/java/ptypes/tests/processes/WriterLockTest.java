package ptypes.tests.processes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import ptypes.api.Storage;
import ptypes.api.StorageException;
import ptypes.api.StorageLockedException;
import ptypes.tests.support.Ledger;
import ptypes.tests.support.Peer;

class WriterLockTest extends PeerFixture {
  @Test
  void aSecondWriterIsRefusedAndToldTheWayOut() {
    peer.run("open", path);
    assertThatThrownBy(this::open)
        .isInstanceOf(StorageLockedException.class)
        .hasMessageContainingAll("store", "readOnly()", "lockTimeout");
    assertThatThrownBy(() -> Storage.compact(path)).isInstanceOf(StorageLockedException.class);
    peer.run("advance", 1);
    peer.run("close-oldest", "");
    try (Storage<Ledger> storage = open()) {
      assertThat(Ledger.verify(storage)).isEqualTo(2);
    }
  }

  @Test
  void aWriterThatAsksToWaitGivesUpAfterItsTimeout() {
    peer.run("open", path);
    Duration timeout = Duration.ofMillis(200);
    long start = System.nanoTime();
    assertThatThrownBy(() -> Storage.builder(path).lockTimeout(timeout).open(Ledger.class))
        .isInstanceOf(StorageLockedException.class)
        .hasMessageContaining(timeout.toString());
    assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThanOrEqualTo(timeout);
  }

  @Test
  void aWriterThatAsksToWaitGetsTheStoreWhenItIsClosed() throws Exception {
    try (Storage<Ledger> storage = open()) {
      assertThat(peer.isLockedOutOf(path)).isTrue();
      peer.tell("open-patiently", path);
      Thread.sleep(100);
      Ledger.advance(storage, 1);
      assertThat(peer.hasAnswer()).isFalse();
    }
    assertThat(peer.answer()).isEqualTo("done");
    assertThat(peer.ask("verify")).isEqualTo("2");
  }

  @Test
  void aWriterThatAsksToWaitGetsTheStoreOfAKilledOne() throws IOException {
    peer.run("open", path);
    peer.run("advance", 4);
    try (Peer heir = new Peer()) {
      assertThat(heir.isLockedOutOf(path)).isTrue();
      heir.tell("open-patiently", path);
      peer.kill();
      assertThat(heir.answer()).isEqualTo("done");
      assertThat(heir.ask("verify")).isEqualTo("5");
    }
  }

  @Test
  void processesThatCreateOneStoreAtOnceLoseNoCommit() throws IOException {
    try (Peer other = new Peer()) {
      for (int round = 0; round < 10; round++) {
        path = path.resolveSibling("new" + round);
        for (Peer writer : List.of(peer, other)) {
          writer.tell("open-patiently", path);
          writer.tell("advance", 3);
          writer.tell("close-oldest", "");
        }
        for (int i = 0; i < 3; i++) {
          assertThat(List.of(peer.answer(), other.answer())).containsOnly("done");
        }
        try (Storage<Ledger> storage = open()) {
          assertThat(Ledger.verify(storage)).isEqualTo(6);
        }
      }
    }
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "Symbolic links need a privilege")
  void aSecondOpenInTheSameJvmDropsNeitherLock() throws IOException {
    Path symbolic = Files.createSymbolicLink(path.resolveSibling("symbolic"), path);
    Path folder = Files.createSymbolicLink(path.resolveSibling("folder"), path.getParent());
    Path hard = Files.createLink(path.resolveSibling("hard"), path);
    List<Path> names = List.of(path, symbolic, folder.resolve("store"), hard);
    try (Storage<Ledger> storage = open()) {
      for (Path name : names) {
        assertThatThrownBy(() -> Storage.open(name, Ledger.class))
            .isInstanceOf(StorageLockedException.class);
        assertThatThrownBy(() -> Storage.compact(name)).isInstanceOf(StorageLockedException.class);
      }
      try (Storage<Ledger> reader = Storage.builder(symbolic).readOnly().open(Ledger.class)) {
        Ledger.advance(storage, 1);
        assertThat(Ledger.verify(reader)).isEqualTo(2);
      }
      assertThat(names).allMatch(peer::isLockedOutOf);
    }
    peer.run("open", symbolic);
  }

  @Test
  void copyingTheDataFileDoesNotDropTheLock() throws IOException {
    try (Storage<Ledger> storage = open()) {
      Path copy = Files.copy(path, path.resolveSibling("copy"));
      assertThat(peer.isLockedOutOf(path)).isTrue();
      Ledger.advance(storage, 1);
      peer.run("open", copy);
      assertThat(peer.ask("verify")).isEqualTo("1");
    }
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "An open file cannot be deleted")
  void deletingTheSideFileLetsNoSecondWriterIn() throws IOException {
    try (Storage<Ledger> storage = open()) {
      openReadOnly().close();
      Files.delete(sideFile());
      assertThat(peer.isLockedOutOf(path)).isTrue();
      Ledger.advance(storage, 1);
    }
  }

  @Test
  void openingTheSideFileAsAStoreDropsNoLock() {
    try (Storage<Ledger> _ = open()) {
      assertThatThrownBy(() -> Storage.open(sideFile())).isInstanceOf(StorageException.class);
      assertThat(peer.ask("open", path)).contains("open for writing in this process or another");
    }
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "Links need a privilege")
  void aBackupDropsNoLock() throws IOException {
    Path hard = Files.createLink(path.resolveSibling("hard"), path);
    try (Storage<Ledger> storage = open()) {
      storage.backup(path.resolveSibling("backup"));
      assertThat(peer.isLockedOutOf(hard)).isTrue();
    }
  }

  @Test
  void aReaderInAnotherProcessHoldsOffCompaction() {
    peer.run("open-read-only", path);
    assertThatThrownBy(() -> Storage.compact(path))
        .isInstanceOf(StorageLockedException.class)
        .hasMessageContaining("open for reading");
    peer.run("close-oldest", "");
    Storage.compact(path);
    peer.run("open-read-only", path);
    try (Storage<Ledger> storage = open()) {
      Ledger.advance(storage, 1);
    }
    assertThat(peer.ask("verify")).isEqualTo("2");
  }
}
