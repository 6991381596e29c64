package ptypes.tests.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ptypes.api.Durability;
import ptypes.api.Storage;
import ptypes.api.StorageException;
import ptypes.tests.support.Ledger;
import ptypes.tests.support.WatchedDisks;

class BackupTest {
  @TempDir Path folder;

  private static void verifyAndWrite(Path backup, long generation) {
    try (Storage<Ledger> copy = Storage.open(backup, Ledger.class)) {
      assertThat(Ledger.verify(copy)).isEqualTo(generation);
      Ledger.advance(copy, 2);
      assertThat(Ledger.verify(copy)).isEqualTo(generation + 2);
      copy.check().orThrow();
    }
  }

  @ParameterizedTest
  @CsvSource({"SYNC, false", "RELAXED, false", "RELAXED, true"})
  void theCopyIsOfOneCommitThoughAnotherFollowsEachPage(Durability durability, boolean readOnly) {
    Path path = folder.resolve("store");
    Path backup = folder.resolve("backup");
    AtomicReference<Runnable> meanwhile = new AtomicReference<>();
    Consumer<String> listener =
        call -> {
          Runnable task = call.equals("write") ? meanwhile.getAndSet(null) : null;
          if (task != null) {
            task.run();
            meanwhile.set(task);
          }
        };
    try (Storage<Ledger> storage =
            WatchedDisks.builder(path, listener).durability(durability).open(Ledger.class);
        Storage<Ledger> follower =
            WatchedDisks.builder(path, listener).readOnly().open(Ledger.class)) {
      Ledger.advance(storage, 5);
      storage.write(tx -> tx.root().grow(2));
      meanwhile.set(
          () -> {
            assertThat(backup).doesNotExist();
            Ledger.advance(storage, 1);
          });
      (readOnly ? follower : storage).backup(backup);
      meanwhile.set(null);
      assertThat(Ledger.verify(storage)).isGreaterThan(40);
      storage.check().orThrow();
    }
    verifyAndWrite(backup, 5);
    assertThat(folder.toFile().list()).containsOnly("store", "store.lock", "backup", "backup.lock");
  }

  @Test
  void aTargetThatExistsOrCannotBeWrittenIsRefused() throws IOException {
    Path precious = Files.writeString(folder.resolve("precious"), "keep me");
    try (Storage<Ledger> storage = Storage.open(folder.resolve("store"), Ledger.class)) {
      for (Path target : List.of(precious, storage.path(), folder)) {
        assertThatThrownBy(() -> storage.backup(target))
            .isInstanceOf(StorageException.class)
            .hasMessageContaining("exists");
      }
      assertThatThrownBy(() -> storage.backup(folder.resolve("absent/backup")))
          .isInstanceOf(StorageException.class)
          .hasMessageContaining("no such file or folder");
      storage.check().orThrow();
    }
    assertThat(precious).hasContent("keep me");
    assertThat(folder.toFile().list()).containsOnly("store", "store.lock", "precious");
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "It has no POSIX permissions")
  void theCopyOfAPrivateStoreIsPrivate() throws IOException {
    Path backup = folder.resolve("backup");
    try (Storage<Ledger> storage = Storage.open(folder.resolve("store"), Ledger.class)) {
      Files.setPosixFilePermissions(storage.path(), PosixFilePermissions.fromString("rw-r-----"));
      storage.backup(backup);
    }
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(backup)))
        .isEqualTo("rw-r-----");
    verifyAndWrite(backup, 0);
  }

  @Test
  void aFileThatAppearsAtTheLastMomentIsNotReplaced() {
    Path target = folder.resolve("backup");
    AtomicBoolean armed = new AtomicBoolean();
    Consumer<String> rival =
        call -> {
          if (call.equals("rename") && armed.get()) {
            assertThatCode(() -> Files.writeString(target, "keep me")).doesNotThrowAnyException();
          }
        };
    try (var storage = WatchedDisks.builder(folder.resolve("store"), rival).open(Ledger.class)) {
      armed.set(true);
      assertThatThrownBy(() -> storage.backup(target))
          .isInstanceOf(StorageException.class)
          .hasMessageContaining("exists");
    }
    assertThat(target).hasContent("keep me");
    assertThat(folder.toFile().list()).containsOnly("store", "store.lock", "backup");
  }

  @Test
  void everyTargetThatCannotBeOneIsAStorageException() throws IOException {
    try (Storage<Ledger> storage = Storage.open(folder.resolve("store"), Ledger.class);
        FileSystem zip =
            FileSystems.newFileSystem(folder.resolve("a.zip"), Map.of("create", true))) {
      for (Path target :
          List.of(
              folder.resolve("store/below"), folder.resolve("n".repeat(300)), folder.getRoot())) {
        assertThatThrownBy(() -> storage.backup(target))
            .isExactlyInstanceOf(StorageException.class)
            .hasCauseInstanceOf(IOException.class);
      }
      assertThatThrownBy(() -> storage.backup(zip.getPath("backup")))
          .isInstanceOf(StorageException.class)
          .hasMessageContaining("default file system");
    }
  }
}
