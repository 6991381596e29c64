package ptypes.tests.platform;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import ptypes.api.Storage;
import ptypes.api.StorageException;
import ptypes.mmap.MappedFile;
import ptypes.mmap.disk.Disk;
import ptypes.mmap.disk.FileDisks;
import ptypes.tests.support.ChildJvm;
import ptypes.tests.support.Ledger;

/** The locale decides the words of the system's errors, and which paths a string can spell. */
@EnabledOnOs(OS.LINUX)
class LocaleTest {
  @TempDir Path folder;

  private String run(Class<?> main, String setUp, Map<String, String> environment)
      throws IOException, InterruptedException {
    ProcessBuilder command =
        ChildJvm.current()
            .command(
                "-XX:TieredStopAtLevel=1",
                "-Djava.io.tmpdir=" + Files.createDirectory(folder.resolve("tmp")),
                "-cp",
                System.getProperty("java.class.path"),
                main.getName());
    command.command().addAll(0, List.of("sh", "-c", setUp + " && exec \"$@\"", "sh"));
    command.environment().remove("LANGUAGE");
    command.environment().putAll(environment);
    Process child = command.directory(folder.toFile()).redirectErrorStream(true).start();
    String output = new String(child.getInputStream().readAllBytes(), UTF_8);
    assertThat(child.waitFor()).as(output).isZero();
    assertThat(folder.resolve("tmp")).isEmptyDirectory();
    return output;
  }

  /** Meets each error, and prints what became of it. */
  static final class Errors {
    private Errors() {}

    static void main() throws IOException {
      try (Disk full = new FileDisks().open(Path.of("/dev/full"), true)) {
        full.write(0, new byte[1], 1);
      } catch (IOException e) {
        IO.println("device " + e);
      }
      new FileDisks().flushFolder(Path.of("/proc")); // It has no flush for folders.
      try (Storage<Ledger> storage = Storage.open(Path.of("small"), Ledger.class)) {
        attempt("write", () -> storage.write(tx -> tx.root().grow(40)));
        attempt("below", () -> storage.backup(Path.of("small/below")));
      }
      try (Storage<Ledger> storage =
          Storage.builder(Path.of("large")).readOnly().open(Ledger.class)) {
        attempt("backup", () -> storage.backup(Path.of("backup")));
      }
      attempt("compact", () -> Storage.compact(Path.of("large")));
    }

    private static void attempt(String name, Runnable action) {
      try {
        action.run();
      } catch (StorageException e) {
        IO.println(name + " " + e.getClass().getSimpleName() + " " + e.getCause());
      }
    }
  }

  @Test
  void errorsAreToldApartInGerman() throws Exception {
    String locale = folder.resolve("de_DE").toString();
    assumeTrue(
        Files.exists(Path.of("/usr/share/locale/de/LC_MESSAGES/libc.mo"))
            && new ProcessBuilder("sh", "-c", "localedef -i de_DE -f ISO-8859-1 \"$0\"", locale)
                    .start()
                    .waitFor()
                == 0,
        "The system has no German");
    try (Storage<Ledger> storage = Storage.open(folder.resolve("large"), Ledger.class)) {
      storage.write(tx -> tx.root().grow(40));
    }

    String output =
        run(
            Errors.class,
            "ulimit -f 1024",
            Map.of("LOCPATH", folder.toString(), "LC_ALL", "de_DE"));

    assertThat(output.lines())
        .satisfiesExactly(
            line -> assertThat(line).matches("device .*DiskFullException: .*Speicherplatz.*"),
            line -> assertThat(line).matches("write StorageFullException .*zu groß"),
            line -> assertThat(line).matches("below StorageException .*kein Verzeichnis"),
            line -> assertThat(line).matches("backup StorageFullException .*zu groß"),
            line -> assertThat(line).matches("compact StorageFullException .*zu groß"));
    assertThat(folder.toFile().list())
        .containsOnly("de_DE", "tmp", "small", "small.lock", "large", "large.lock");
  }

  /** Uses a store whose folder and name are beyond ASCII in every way. */
  static final class Unspellable {
    private Unspellable() {}

    static void main() throws IOException {
      Path link = Path.of("link");
      Storage.open(link, Ledger.class).close();
      Path real = link.toRealPath();
      Path backup = Files.readSymbolicLink(Path.of("future"));
      try (Storage<Ledger> storage = Storage.open(real, Ledger.class);
          Storage<Ledger> reader = Storage.builder(link).readOnly().open(Ledger.class)) {
        Ledger.advance(storage, 2);
        reader.backup(backup);
      }
      Storage.compact(link);
      for (Path store : List.of(link, backup)) {
        try (Storage<Ledger> storage = Storage.open(store, Ledger.class)) {
          IO.println(Ledger.verify(storage));
        }
      }
      Files.delete(backup);
      MappedFile.create(backup, 7).close();
      try (MappedFile map = MappedFile.open(backup, MappedFile.Access.READ)) {
        IO.println(map.length());
      }
      try (var files = Files.list(real.getParent())) {
        files
            .map(file -> file.toUri().toString().replaceAll(".*/", ""))
            .sorted()
            .forEach(IO::println);
      }
    }
  }

  @Test
  void aPathThatTheLocaleCannotSpellWorks() throws Exception {
    String setUp =
        "n=$(printf 'caf\\303\\251') && mkdir $n && ln -s $n/$n link && ln -s $n/$n.2 future";
    assertThat(run(Unspellable.class, setUp, Map.of("LC_ALL", "C")).lines())
        .containsExactly(
            "2", "2", "7", "caf%C3%A9", "caf%C3%A9.2", "caf%C3%A9.2.lock", "caf%C3%A9.lock");
  }
}
