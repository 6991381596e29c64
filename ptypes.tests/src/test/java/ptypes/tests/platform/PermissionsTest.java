package ptypes.tests.platform;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import ptypes.api.Storage;
import ptypes.tests.support.ChildJvm;
import ptypes.tests.support.Ledger;
import ptypes.tests.support.WatchedDisks;

/** No file that ptypes makes of a store, or beside it, is open to more people than the store. */
@EnabledOnOs(OS.LINUX)
class PermissionsTest {
  /** The kernel's form of user::rw-, user:12345:r--, group::---, mask::r--, other::---. */
  private static final String ONE_READER =
      "02000000 01000600ffffffff 0200040039300000 04000000ffffffff 10000400ffffffff 20000000ffffffff"
          .replace(" ", "");

  private static final String ACCESS = "system.posix_acl_access";

  @TempDir Path folder;
  private Path store;

  @BeforeEach
  void create() {
    store = folder.resolve("store");
    Storage.open(store, Ledger.class).close();
  }

  /** The JDK cannot see an ACL, and Python is on more machines than setfacl. */
  private static String python(String statement, Path file) {
    try {
      Process python =
          new ProcessBuilder(
                  "sh",
                  "-c",
                  "python3 -Sc \"$0\" \"$1\"",
                  "import os, sys; f = sys.argv[1]; " + statement,
                  file.toString())
              .start();
      String output = new String(python.getInputStream().readAllBytes(), UTF_8);
      assumeTrue(python.waitFor() == 0, "There is no Python, or the file system has no ACLs");
      return output.strip();
    } catch (IOException | InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  private static void setAcl(Path file, String kind) {
    python("os.setxattr(f, '%s', bytes.fromhex('%s'))".formatted(kind, ONE_READER), file);
  }

  private static String accessTo(Path file) {
    return python(
        "a = '%s'; print(oct(os.stat(f).st_mode)[-3:], os.getxattr(f, a).hex() if a in os.listxattr(f) else '')"
            .formatted(ACCESS),
        file);
  }

  /** Returns the access to each temporary file at its first write, and then to the results. */
  private List<String> accessToEveryCopy() throws IOException {
    List<String> access = new ArrayList<>();
    List<Path> seen = new ArrayList<>();
    Consumer<String> watcher =
        call ->
            Stream.of(folder.toFile().list())
                .filter(
                    name -> call.equals("write") && name.matches(".*\\.(partial-.*|compacting)"))
                .map(folder::resolve)
                .filter(file -> !seen.contains(file) && seen.add(file))
                .forEach(file -> access.add(accessTo(file)));
    Files.delete(folder.resolve("store.lock"));
    try (Storage<Ledger> storage = WatchedDisks.builder(store, watcher).open(Ledger.class)) {
      storage.backup(folder.resolve("backup"));
    }
    WatchedDisks.builder(store, watcher).compact();
    Stream.of("store", "store.lock", "backup")
        .forEach(n -> access.add(accessTo(folder.resolve(n))));
    return access;
  }

  @Test
  void anAclIsKept() throws IOException {
    setAcl(store, ACCESS);
    assertThat(accessToEveryCopy()).hasSize(5).containsOnly("640 " + ONE_READER);
  }

  @Test
  void anAclOfTheFolderThatTheStoreLacksIsNotGained() throws IOException {
    Files.setPosixFilePermissions(store, PosixFilePermissions.fromString("rw-r-----"));
    setAcl(folder, "system.posix_acl_default");
    assertThat(accessToEveryCopy()).hasSize(5).containsOnly("640");
  }

  @Test
  void theBackupOfAStoreThatNobodyMayWriteIsLikeIt() throws IOException {
    Files.setPosixFilePermissions(store, PosixFilePermissions.fromString("r--r-----"));
    try (Storage<Ledger> storage = Storage.builder(store).readOnly().open(Ledger.class)) {
      storage.backup(folder.resolve("backup"));
    }
    assertThat(Files.getPosixFilePermissions(folder.resolve("backup")))
        .isEqualTo(Files.getPosixFilePermissions(store));
  }

  @Test
  void theBackupOfAStoreThatWasDeletedIsForItsOwner() throws IOException {
    Path backup = folder.resolve("backup");
    try (Storage<Ledger> storage = Storage.open(store, Ledger.class)) {
      Files.delete(store);
      storage.backup(backup);
    }
    assertThat(Files.getPosixFilePermissions(backup))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    try (Storage<Ledger> storage = Storage.open(backup, Ledger.class)) {
      assertThat(storage.check().problems()).isEmpty();
    }
  }

  static final class Compactor {
    private Compactor() {}

    static void main(String[] arguments) {
      Storage.compact(Path.of(arguments[0]));
    }
  }

  @Test
  void theRightsOfAGroupDoNotGoToAnother() throws Exception {
    Path setpriv = Path.of("/usr/bin/setpriv");
    assumeTrue(System.getProperty("user.name").equals("root") && Files.isExecutable(setpriv));
    Files.setAttribute(store, "unix:gid", 12345);
    Files.setPosixFilePermissions(store, PosixFilePermissions.fromString("rw-rw-r--"));
    Files.delete(folder.resolve("store.lock"));
    ProcessBuilder command =
        ChildJvm.current()
            .command(
                "-cp",
                System.getProperty("java.class.path"),
                Compactor.class.getName(),
                store.toString());
    command
        .command()
        .addAll(0, List.of(setpriv.toString(), "--bounding-set=-chown", "--inh-caps=-chown"));

    assertThat(command.start().waitFor()).isZero();

    assertThat(Files.getAttribute(store, "unix:gid")).isNotEqualTo(12345);
    assertThat(accessTo(store)).isEqualTo("600");
    assertThat(accessTo(folder.resolve("store.lock"))).isEqualTo("644");
  }
}
