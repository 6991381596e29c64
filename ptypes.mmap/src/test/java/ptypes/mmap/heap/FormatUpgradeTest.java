package ptypes.mmap.heap;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import ptypes.api.Durability;
import ptypes.api.heap.Heap;
import ptypes.api.heap.Space;
import ptypes.mmap.format.Header;
import ptypes.mmap.format.Page;

class FormatUpgradeTest {
  private Path path;

  @BeforeEach
  void createInFormat1(@TempDir Path folder) throws IOException {
    path = folder.resolve("heap");
    Heaps.open(path, Durability.SYNC, 8).close();
    assertThat(formatOf(path)).as("of a new file").isEqualTo(2);
    Files.write(path, Header.encode(1, true), StandardOpenOption.WRITE);
  }

  private static int formatOf(Path file) throws IOException {
    return Page.getInt(Files.readAllBytes(file), 8);
  }

  @ParameterizedTest
  @EnumSource
  void onlyACommitThatAsksForItChangesTheFormat(Durability durability) throws IOException {
    try (Heap heap = Heaps.open(path, durability, 8)) {
      try (Space space = heap.beginWrite()) {
        space.allocate(100);
        space.commit();
      }
      try (Space space = heap.beginWrite()) {
        space.allocate(100);
        space.upgradeFormat();
      }
      heap.vacuum(List::of);
      heap.backup(path.resolveSibling("old"));
      assertThat(formatOf(path)).isEqualTo(1);

      try (Space space = heap.beginWrite()) {
        space.upgradeFormat();
        Space renewed = space.renew("has changed");
        renewed.allocate(100);
        renewed.commit();
      }
      heap.backup(path.resolveSibling("new"));
      Heaps.check(heap);
    }
    assertThat(formatOf(path)).isEqualTo(2);
    assertThat(formatOf(path.resolveSibling("old"))).isEqualTo(1);
    assertThat(formatOf(path.resolveSibling("new"))).isEqualTo(2);
  }
}
