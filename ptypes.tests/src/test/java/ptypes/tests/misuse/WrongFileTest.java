package ptypes.tests.misuse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ptypes.api.CorruptStorageException;
import ptypes.api.Storage;
import ptypes.api.StorageException;
import ptypes.api.StorageLockedException;
import ptypes.api.Structure;

/** A path that leads to no store, or to one that this release must not touch. */
class WrongFileTest {
  private static final int VERSION = 8;
  private static final int READ_FEATURES = 12;
  private static final int WRITE_FEATURES = 16;
  private static final int CHECKSUM = 60;

  @TempDir Path folder;
  private Path path;

  interface Root extends Structure {
    int count();
  }

  @BeforeEach
  void name() {
    path = folder.resolve("precious.dat");
  }

  private List<ThrowingCallable> waysToWrite() {
    return List.of(
        () -> Storage.open(path, Root.class),
        () -> Storage.open(path),
        () -> Storage.compact(path));
  }

  private List<ThrowingCallable> waysToOpen() {
    return Stream.concat(
            waysToWrite().stream(),
            Stream.of(() -> Storage.builder(path).readOnly().open(Root.class)))
        .toList();
  }

  private void assertRefusedAndUntouched(
      List<ThrowingCallable> ways, Class<?> thrown, String reason) throws IOException {
    byte[] before = Files.readAllBytes(path);
    assertThat(ways)
        .allSatisfy(
            way ->
                assertThatThrownBy(way)
                    .isInstanceOf(thrown)
                    .hasMessageContainingAll("precious.dat", reason));
    assertThat(path).hasBinaryContent(before);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 8, 63, 64, 65, 4096, 100_000})
  void aFileThatIsNotAStoreStaysUntouched(int length) throws IOException {
    Files.writeString(path, "x".repeat(length));
    assertRefusedAndUntouched(waysToOpen(), CorruptStorageException.class, "is not a ptypes store");
    try (Stream<Path> files = Files.list(folder)) {
      assertThat(files).containsExactly(path);
    }
  }

  private void createWithHeaderField(int offset, int value) throws IOException {
    Storage.open(path, Root.class).close();

    byte[] bytes = Files.readAllBytes(path);
    ByteBuffer file = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(offset, value);
    CRC32C checksum = new CRC32C();
    checksum.update(bytes, 0, CHECKSUM);
    file.putInt(CHECKSUM, (int) checksum.getValue());
    Files.write(path, bytes);
  }

  @ParameterizedTest
  @ValueSource(ints = {VERSION, READ_FEATURES})
  void aNewerFormatAsksForAnUpgrade(int field) throws IOException {
    createWithHeaderField(field, 3);
    assertRefusedAndUntouched(waysToOpen(), StorageException.class, "Upgrade ptypes to open it");
  }

  @Test
  void aNewerFeatureForWritersStillLetsItBeRead() throws IOException {
    createWithHeaderField(WRITE_FEATURES, 2);
    assertRefusedAndUntouched(waysToWrite(), StorageException.class, "Upgrade ptypes to write it");
    try (Storage<Root> storage = Storage.builder(path).readOnly().open(Root.class)) {
      assertThat(storage.<Integer, RuntimeException>read(tx -> tx.root().count())).isZero();
    }
  }

  @Test
  void onlyAWriterWithTypesCreatesAStore() {
    assertThat(waysToOpen().subList(1, 4))
        .allSatisfy(
            way ->
                assertThatThrownBy(way)
                    .isInstanceOf(StorageException.class)
                    .hasMessageContainingAll("precious.dat", "no such file"));
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aFolderIsNoStore() throws IOException {
    Files.createDirectory(path);
    assertThat(waysToOpen())
        .allSatisfy(
            way ->
                assertThatThrownBy(way)
                    .isInstanceOf(StorageException.class)
                    .hasMessageContaining("not a regular file"));
  }

  @Test
  void anErrorThatTheSystemGivesNoWordsIsNamed() throws IOException {
    Storage.open(path, Root.class).close();
    Files.createDirectories(folder.resolve("precious.dat.compacting/inner"));
    assertThatThrownBy(() -> Storage.compact(path))
        .isInstanceOf(StorageException.class)
        .hasMessageContainingAll("DirectoryNotEmpty", "precious.dat.compacting");
  }

  @Test
  void aMissingFolderIsNotCreated() {
    assertThatThrownBy(() -> Storage.open(path.resolve("store"), Root.class))
        .isInstanceOf(StorageException.class)
        .hasMessageContainingAll("precious.dat", "folder");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aPathInAnArchiveCannotBeMapped() throws IOException {
    try (var archive =
        FileSystems.newFileSystem(folder.resolve("a.zip"), Map.of("create", "true"))) {
      path = archive.getPath("precious.dat");
      assertThat(waysToOpen())
          .allSatisfy(
              way ->
                  assertThatThrownBy(way)
                      .isInstanceOf(StorageException.class)
                      .hasMessageContaining("default file system"));
      assertThat(path).doesNotExist();
    }
  }

  @Test
  void aStoreThatIsOpenHasOneWriter() {
    try (Storage<Root> storage = Storage.open(path, Root.class)) {
      assertThat(waysToWrite())
          .allSatisfy(
              way ->
                  assertThatThrownBy(way)
                      .isInstanceOf(StorageLockedException.class)
                      .hasMessageContaining("precious.dat"));
      storage.check().orThrow();
    }
  }
}
