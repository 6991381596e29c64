package ptypes.tests.processes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ptypes.api.Storage;
import ptypes.api.StorageLockedException;
import ptypes.tests.support.Ledger;
import ptypes.tests.support.Peer;

/**
 * The peer is a user who may not write. Permissions do not bind root, so under root it is started
 * without the capability that overrides them, and each test first proves that they bind it.
 */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "It has no POSIX permissions")
class ReadOnlyFolderTest extends PeerFixture {
  private static final Path SETPRIV = Path.of("/usr/bin/setpriv");

  @Override
  Peer newPeer() throws IOException {
    return System.getProperty("user.name").equals("root") && Files.isExecutable(SETPRIV)
        ? new Peer(SETPRIV.toString(), "--bounding-set=-dac_override", "--inh-caps=-dac_override")
        : new Peer();
  }

  private void setWritable(boolean writable) throws IOException {
    try (Stream<Path> files = Files.walk(path.getParent())) {
      for (Path file : files.toList()) {
        String mode = (writable ? "rw" : "r-") + (Files.isDirectory(file) ? "x" : "-") + "------";
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString(mode));
      }
    }
  }

  private void protect() throws IOException {
    setWritable(false);
    String probe = peer.ask("create-file", path.resolveSibling("probe"));
    assumeTrue(probe.startsWith("AccessDeniedException"), "Permissions do not bind: " + probe);
  }

  @AfterEach
  void unprotect() throws IOException {
    setWritable(true);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aStoreOpensReadOnlyAndNothingChanges(boolean withSideFile) throws IOException {
    if (!withSideFile) {
      Files.delete(sideFile());
    }
    byte[] before = Files.readAllBytes(path);
    protect();
    assertThat(peer.ask("open", path))
        .startsWith("StorageException")
        .containsIgnoringCase("permission")
        .contains("readOnly()");
    peer.run("open-read-only", path);
    assertThat(peer.ask("verify")).isEqualTo("1");
    peer.run("check", "");
    assertThat(path).hasBinaryContent(before);
    assertThat(Files.exists(sideFile())).isEqualTo(withSideFile);
  }

  @Test
  void aStoreThatWasNeverClosedOpensAtItsLastCommit() throws IOException {
    try (Peer writer = new Peer()) {
      writer.run("open", path);
      writer.run("advance", 9);
    }
    protect();
    peer.run("open-read-only", path);
    assertThat(peer.ask("verify")).isEqualTo("10");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void readersThatCannotPinKeepWritersOutUntilTheLastHasClosed(boolean withSideFile)
      throws IOException {
    if (!withSideFile) {
      Files.delete(sideFile());
    }
    protect();
    peer.run("open-read-only", path);
    peer.run("open-read-only", path);
    peer.run("close-oldest", "");
    setWritable(true);
    assertThatThrownBy(this::open)
        .isInstanceOf(StorageLockedException.class)
        .hasMessageContaining("cannot write its .lock file");
    peer.tell("close-oldest", "");
    Storage.builder(path).lockTimeout(Duration.ofMinutes(1)).open(Ledger.class).close();
  }

  @Test
  void aReaderThatCannotPinIsRefusedBesideAWriterThatHasCopiedItsFile() throws IOException {
    try (Storage<Ledger> _ = open()) {
      Files.copy(path, path.resolveSibling("copy"));
      protect();
      assertThat(peer.ask("open-read-only", path))
          .startsWith("StorageLockedException")
          .contains("write access to its .lock file");
    }
  }

  @Test
  void aReaderWhoMayNotWriteTheStoreCreatesNoSideFile() throws IOException {
    Files.delete(sideFile());
    protect();
    Files.setPosixFilePermissions(path.getParent(), PosixFilePermissions.fromString("rwx------"));
    peer.run("open-read-only", path);
    assertThat(sideFile()).doesNotExist();
  }
}
