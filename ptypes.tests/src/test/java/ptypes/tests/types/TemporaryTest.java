package ptypes.tests.types;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ptypes.api.Durability;
import ptypes.api.SchemaException;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.api.engine.StorageBuilder;
import ptypes.tests.support.ChildJvm;
import ptypes.tests.support.WatchedDisks;

/** A store that needs no path, does not flush, and leaves nothing behind. */
class TemporaryTest {
  @TempDir Path folder;

  interface Root extends Structure {
    List<String> names();

    Root next();
  }

  interface Special extends Root {}

  interface Unstorable extends Structure {
    Map<List<String>, String> names();
  }

  @Test
  void eachIsNewAndGoesWhenClosed() {
    Storage.Builder builder = Storage.temporaryBuilder().types(Special.class);
    Path path;
    try (var one = builder.open(Root.class);
        var other = builder.open(Root.class)) {
      path = one.path();
      one.write(tx -> tx.root().names().add(tx.create(Special.class).toString()));
      one.vacuum();
      one.check().orThrow();
      one.backup(folder.resolve("kept"));
      other.write(tx -> assertThat(tx.root().names()).isEmpty());
    }
    assertThat(path.getParent()).doesNotExist();
    try (var kept = Storage.open(folder.resolve("kept"), Root.class)) {
      kept.write(tx -> assertThat(tx.root().names()).hasSize(1));
    }
  }

  @Test
  void flushesNothingButABackupMadeElsewhere() {
    List<String> calls = Collections.synchronizedList(new ArrayList<>());
    StorageBuilder builder =
        (StorageBuilder) Storage.temporaryBuilder().durability(Durability.SYNC);
    try (var storage = builder.heapProvider(WatchedDisks.provider(calls::add)).open(Root.class)) {
      storage.write(tx -> tx.root().names().add("Ann"));
      storage.sync();
      assertThat(calls).contains("write").doesNotContain("flush", "flushFolder");

      storage.backup(folder.resolve("kept"));
      assertThat(calls).contains("flush", "flushFolder");
    }
  }

  @Test
  void refusesWhatNeedsAStoreThatExists() {
    assertThatThrownBy(() -> Storage.temporaryBuilder().readOnly().open(Root.class))
        .hasMessageContaining("always new");
    assertThatThrownBy(() -> Storage.temporaryBuilder().open()).hasMessageContaining("always new");
    assertThatThrownBy(() -> Storage.temporaryBuilder().compact())
        .hasMessageContaining("always new");
  }

  static final class Forgetful {
    private Forgetful() {}

    public static void main(String[] args) {
      try {
        Storage.temporary(Unstorable.class);
      } catch (SchemaException e) {
        System.out.println("refused");
      }
      Storage<Root> storage = Storage.temporary(Root.class);
      storage.beginWrite().root().names().add("never committed, never closed");
      System.out.println(storage.path());
      System.exit(0);
    }
  }

  @Test
  void goesWhenTheJvmExits() throws Exception {
    String output =
        ChildJvm.current()
            .run(
                "-Djava.io.tmpdir=" + folder,
                "-cp",
                System.getProperty("java.class.path"),
                Forgetful.class.getName())
            .successfulOutput();

    assertThat(output).startsWith("refused\n" + folder.toRealPath());
    assertThat(folder).isEmptyDirectory();
  }

  static final class Waiting {
    private Waiting() {}

    public static void main(String[] args) throws IOException {
      try (Storage<Root> storage = Storage.temporary(Root.class)) {
        System.out.println(storage.path());
        System.in.readAllBytes();
      }
    }
  }

  private Process startWaiting() throws IOException {
    return ChildJvm.current()
        .command(
            "-Djava.io.tmpdir=" + folder,
            "-cp",
            System.getProperty("java.class.path"),
            Waiting.class.getName())
        .start();
  }

  @Test
  void whatAKilledProcessLeftGoesWithTheNextAndNothingElseDoes() throws Exception {
    Path unclaimed = Files.createDirectory(folder.resolve("ptypes-temporary-notes"));
    Process killed = startWaiting();
    Process living = startWaiting();
    try {
      Path abandoned = Path.of(killed.inputReader(UTF_8).readLine());
      Path inUse = Path.of(living.inputReader(UTF_8).readLine());
      // Unlike the process's own method, this leaves its input open.
      killed.toHandle().destroyForcibly();
      killed.waitFor();
      assertThat(abandoned).exists();

      Process next = startWaiting();
      next.getOutputStream().close();
      assertThat(next.waitFor()).isZero();

      assertThat(abandoned.getParent()).doesNotExist();
      assertThat(inUse).exists();
      assertThat(unclaimed).exists();
    } finally {
      killed.destroyForcibly().waitFor();
      living.destroyForcibly().waitFor();
    }
  }
}
