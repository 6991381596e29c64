package ptypes.tests.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ptypes.api.ReadTransaction;
import ptypes.api.Storage;
import ptypes.tests.format.Format1.Root;
import ptypes.tests.support.Fixtures;

/**
 * A store that release 0.1.0 wrote with {@link Format1Contents#write} opens in every later release.
 * If this fails, the code is wrong: the fixture is never written again.
 */
class Format1FixtureTest {
  @TempDir Path folder;
  private Path store;

  @BeforeEach
  void unpack() throws IOException {
    store = folder.resolve("format-1.ptypes");
    Fixtures.unpack("format/format-1.ptypes", store);
  }

  private static void verify(Path path) {
    try (Storage<Root> storage = Format1Contents.open(path);
        ReadTransaction<Root> tx = storage.beginRead()) {
      Format1Contents.verify(tx);
      storage.check().orThrow();
    }
  }

  @Test
  void readsWholeAndStaysUnchanged() throws IOException {
    byte[] before = Files.readAllBytes(store);
    verify(store);
    assertThat(Files.readAllBytes(store)).isEqualTo(before);
  }

  @Test
  void readsWholeAfterCompaction() {
    Storage.compact(store);
    verify(store);
  }

  @Test
  void takesWrites() {
    try (Storage<Root> storage = Format1Contents.open(store)) {
      storage.write(
          tx -> {
            Root root = tx.root();
            for (long i = 1; i <= 2000; i++) {
              root.squares().put(i, i * i);
              root.sortedTexts().put("new key " + i, 0);
              root.queue().addFirst(-1);
            }
            root.people().getFirst().height(1.6);
            root.byValues().put(Format1Contents.values(100), true);
            root.grid().setDouble(0, -1);
            root.graph().nodes().remove(root.people().get(1));
          });
      storage.check().orThrow();
    }
    try (Storage<Root> storage = Format1Contents.open(store)) {
      storage.collectGarbage();
      try (ReadTransaction<Root> tx = storage.beginRead()) {
        Root root = tx.root();
        assertThat(root.squares()).hasSize(3500).containsEntry(9L, 81L).containsEntry(-9L, 81L);
        assertThat(root.sortedTexts()).hasSize(3500);
        assertThat(root.queue().get(2000)).isEqualTo(1499);
        assertThat(root.people().getFirst().height()).isEqualTo(1.6);
        assertThat(root.people().getFirst().age()).isEqualTo(13);
        assertThat(root.byValues()).hasSize(101);
        assertThat(root.grid().getDouble(0) + root.grid().getDouble(1499)).isEqualTo(748.5);
        assertThat(root.graph().edgeCount()).isEqualTo(2);
      }
      storage.check().orThrow();
    }
  }

  @Test
  void thisReleaseWritesTheSameContents() {
    Path fresh = folder.resolve("fresh");
    Format1Contents.write(fresh);
    verify(fresh);
  }
}
