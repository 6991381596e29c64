package ptypes.tests.damage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import ptypes.api.CorruptStorageException;
import ptypes.api.Durability;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.tests.support.ChildJvm;

/** Damage that comes while a store is open, or to one that was never closed. */
class DamagedOpenStoreTest {
  /** Each fills a block of another size, and so lies in a page of its own. */
  private static final String OLD = "old text, ".repeat(100);

  private static final String NEW = "new text, ".repeat(200);

  @TempDir Path folder;
  private Path path;

  interface Root extends Structure {
    List<String> texts();
  }

  @BeforeEach
  void create() {
    path = folder.resolve("store.pt");
    try (Storage<Root> storage = Storage.open(path, Root.class)) {
      storage.write(tx -> tx.root().texts().add(OLD));
    }
  }

  private static void damage(Path file, String text) throws IOException {
    int offset = Files.readString(file, StandardCharsets.ISO_8859_1).indexOf(text);
    try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
      out.seek(offset);
      out.write('?');
    }
  }

  private static List<String> texts(Storage<Root> storage) {
    return storage.read(tx -> List.copyOf(tx.root().texts()));
  }

  @Test
  void aWriteNeverGivesDamageAValidChecksum() throws IOException {
    try (Storage<Root> storage = Storage.open(path, Root.class)) {
      assertThat(texts(storage)).containsExactly(OLD);
      damage(path, OLD);

      assertThatThrownBy(() -> storage.write(tx -> tx.root().texts().add(OLD)))
          .isInstanceOf(CorruptStorageException.class)
          .hasMessageContaining("fails its checksum");
      assertThat(storage.check().problems()).singleElement().asString().contains("checksum");
    }
  }

  @Test
  void aTransactionThatHasMetDamageCannotCommit() throws IOException {
    damage(path, OLD);
    try (Storage<Root> storage = Storage.open(path, Root.class)) {
      try (var tx = storage.beginWrite()) {
        List<String> texts = tx.root().texts();
        texts.add("lost");
        assertThatThrownBy(texts::getFirst).isInstanceOf(CorruptStorageException.class);
        assertThatThrownBy(tx::commit).hasMessageContaining("can only be rolled back");
      }
      int size = storage.read(tx -> tx.root().texts().size());
      assertThat(size).isEqualTo(1);
    }
  }

  @Test
  void whatIsNotDamagedCanStillBeReadAndWritten() throws IOException {
    damage(path, OLD);
    try (Storage<Root> storage = Storage.open(path, Root.class)) {
      storage.write(tx -> tx.root().texts().add(NEW));

      String last = storage.read(tx -> tx.root().texts().getLast());
      assertThat(last).isEqualTo(NEW);
      assertThat(storage.check().problems()).hasSize(1);
    }
  }

  /** Returns what the death of the process would leave after one more commit. */
  private Path unclosedCopy() throws IOException {
    try (Storage<Root> storage = Storage.open(path, Root.class)) {
      storage.write(tx -> tx.root().texts().add(NEW));
      return Files.copy(path, folder.resolve("unclosed.pt"));
    }
  }

  @Test
  void damageToTheLastCommitOfAnUnclosedStoreLooksLikeATornCommit() throws IOException {
    Path unclosed = unclosedCopy();
    damage(unclosed, NEW);
    try (Storage<Root> storage = Storage.open(unclosed, Root.class)) {
      assertThat(texts(storage)).containsExactly(OLD);
      storage.check().orThrow();
    }
  }

  @Test
  void damageToAnEarlierCommitOfAnUnclosedStoreIsAnError() throws IOException {
    Path unclosed = unclosedCopy();
    damage(unclosed, OLD);
    assertTextsAreRefused(unclosed);
  }

  @Test
  void damageToTheLastCommitOfAClosedStoreIsAnError() throws IOException {
    unclosedCopy();
    damage(path, NEW);
    assertTextsAreRefused(path);
  }

  private static void assertTextsAreRefused(Path file) {
    try (Storage<Root> storage = Storage.open(file, Root.class)) {
      int size = storage.read(tx -> tx.root().texts().size());
      assertThat(size).isEqualTo(2);
      assertThatThrownBy(() -> texts(storage)).isInstanceOf(CorruptStorageException.class);
    }
  }

  /** Cuts open stores short, with their pages touched and untouched, and prints what is thrown. */
  static final class Truncator {
    private Truncator() {}

    public static void main(String[] arguments) throws IOException {
      Path original = Path.of(arguments[0]);
      List<Consumer<Storage<Root>>> uses =
          List.of(
              DamagedOpenStoreTest::texts,
              storage -> storage.write(tx -> tx.root().texts().add(NEW)),
              storage -> storage.beginRead().root().texts().getFirst(),
              storage -> storage.check().orThrow(),
              storage -> storage.backup(original.resolveSibling("backup.pt")),
              Storage::collectGarbage,
              Storage::usage);
      for (int i = 0; i < 2 * uses.size(); i++) {
        Path copy = Files.copy(original, original.resolveSibling("copy" + i + ".pt"));
        try (Storage<Root> storage =
                Storage.builder(copy).durability(Durability.RELAXED).open(Root.class);
            RandomAccessFile file = new RandomAccessFile(copy.toFile(), "rw")) {
          // Enough reads for them to be compiled.
          for (int reads = i % 2 * 20_000; reads > 0; reads--) {
            texts(storage);
          }
          file.setLength(4 * Image.PAGE);
          uses.get(i / 2).accept(storage);
          System.out.println("nothing");
        } catch (CorruptStorageException | InternalError e) {
          System.out.println(e.toString().lines().findFirst().orElseThrow());
        }
      }
    }
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "A mapped file cannot be cut short there")
  void aFileThatIsCutShortUnderItsMappingDoesNotCrashTheJvm() throws Exception {
    String classPath = System.getProperty("java.class.path");
    String output =
        ChildJvm.current()
            .run("-cp", classPath, Truncator.class.getName(), path.toString())
            .successfulOutput();
    assertThat(output.lines())
        .hasSize(14)
        .allSatisfy(
            line -> assertThat(line).contains("CorruptStorageException", "cut short at offset"));
  }
}
