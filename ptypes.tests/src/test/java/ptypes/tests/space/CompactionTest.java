package ptypes.tests.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import ptypes.api.Storage;
import ptypes.api.StorageLockedException;
import ptypes.tests.support.Ledger;
import ptypes.tests.support.WatchedDisks;

class CompactionTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void whatIsLeftOfADecimatedStoreIsAsSmallAsAFreshLoad(Kind kind) throws IOException {
    assertThat(ratio(kind, kind.entries)).isLessThanOrEqualTo(1.3);
  }

  @Tag("soak")
  @ParameterizedTest
  @EnumSource
  void soIsThatOfALargerOne(Kind kind) throws IOException {
    double ratio = ratio(kind, 10 * kind.entries);
    IO.println("%s, compacted: %.2f".formatted(kind, ratio));
    assertThat(ratio).isLessThanOrEqualTo(1.3);
  }

  private double ratio(Kind kind, int entries) throws IOException {
    Path path = folder.resolve("store");
    Workload workload = new Workload(kind, entries);
    workload.load(path);
    workload.decimate(path);
    Storage.compact(path);
    workload.verify(path);
    return (double) Files.size(path) / workload.load(folder.resolve("fresh"));
  }

  private Path ledger() {
    Path path = folder.resolve("store");
    try (Storage<Ledger> storage = Storage.open(path, Ledger.class)) {
      Ledger.advance(storage, 12);
    }
    return path;
  }

  private static void verify(Path path) {
    try (Storage<Ledger> storage = Storage.open(path, Ledger.class)) {
      Ledger.advance(storage, 1);
      assertThat(Ledger.verify(storage)).isEqualTo(13);
      storage.check().orThrow();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"rw-------", "rw-rw-r--", "rwxrw-rw-"})
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "It has no POSIX permissions")
  void theFileIsReplacedNotRewrittenAndKeepsItsPermissionsAndLinks(String mode) throws IOException {
    Path path = ledger();
    Files.setPosixFilePermissions(path, PosixFilePermissions.fromString(mode));
    byte[] before = Files.readAllBytes(path);
    Path old = Files.createLink(folder.resolve("old"), path);
    Path link = Files.createSymbolicLink(folder.resolve("link"), path);
    Files.writeString(folder.resolve("store.compacting"), "left by a compaction that was killed");

    Storage.compact(link);

    assertThat(link).isSymbolicLink();
    assertThat(old).hasBinaryContent(before);
    assertThat(Files.size(path)).isLessThan(before.length);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(path))).isEqualTo(mode);
    assertThat(folder.toFile().list()).containsOnly("store", "store.lock", "old", "link");
    verify(path);
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "It has no numbers for owners")
  void rootLeavesTheFileToItsOwner() throws IOException {
    assumeTrue(System.getProperty("user.name").equals("root"));
    Path path = ledger();
    Files.setAttribute(path, "unix:uid", 4321);
    Files.setAttribute(path, "unix:gid", 8765);
    Files.delete(folder.resolve("store.lock"));
    Storage.compact(path);
    for (Path file : List.of(path, folder.resolve("store.lock"))) {
      assertThat(Files.readAttributes(file, "unix:uid,gid").values()).containsOnly(4321, 8765);
    }
    verify(path);
  }

  @Test
  void anOpenStoreIsRefusedAndLeftAlone() throws IOException {
    Path path = ledger();
    byte[] before = Files.readAllBytes(path);
    for (Storage.Builder builder :
        List.of(Storage.builder(path), Storage.builder(path).readOnly())) {
      try (Storage<Ledger> storage = builder.open(Ledger.class)) {
        assertThatThrownBy(() -> Storage.compact(path)).isInstanceOf(StorageLockedException.class);
        assertThat(Ledger.verify(storage)).isEqualTo(12);
      }
    }
    assertThat(path).hasBinaryContent(before);
    verify(path);
  }

  @Test
  void nobodyOpensAStoreWhileItIsCompacted() {
    Path path = ledger();
    AtomicInteger attempts = new AtomicInteger();
    Consumer<String> intruder =
        call -> {
          if (call.equals("flush")) {
            attempts.incrementAndGet();
            assertThatThrownBy(() -> Storage.open(path)).isInstanceOf(StorageLockedException.class);
            assertThatThrownBy(() -> Storage.builder(path).readOnly().open())
                .isInstanceOf(StorageLockedException.class)
                .hasMessageContaining("being compacted");
          }
        };
    WatchedDisks.builder(path, intruder).compact();
    assertThat(attempts).hasPositiveValue();
    verify(path);
  }
}
