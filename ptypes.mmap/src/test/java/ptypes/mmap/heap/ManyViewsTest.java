package ptypes.mmap.heap;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.foreign.MemorySegment;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ptypes.api.Durability;
import ptypes.api.heap.Heap;
import ptypes.api.heap.Space;
import ptypes.api.spi.Memory;
import ptypes.mmap.format.Page;

/** A process may have some 65,000 mappings, and the JVM dies when it cannot have one more. */
class ManyViewsTest {
  private static final int BLOCKS = 3000;
  private static final Path MAPS = Path.of("/proc/self/maps");

  private static long mappingsOf(Path file) throws IOException {
    try (Stream<String> lines = Files.lines(MAPS, StandardCharsets.ISO_8859_1)) {
      return lines.filter(line -> line.endsWith(file.toString())).count();
    }
  }

  private static long create(Space space, int value) {
    long block = space.allocate(Memory.PAGE_SIZE);
    space.keepContiguous(block, Memory.PAGE_SIZE);
    space.putInt(block, value);
    return block;
  }

  private static int firstInt(MemorySegment view) {
    return view.get(Page.INT, 0);
  }

  @Test
  void theMappingsThatALargeFileOutgrowsAreGivenUp(@TempDir Path folder) throws IOException {
    Assumptions.assumeTrue(Files.exists(MAPS));
    Path path = folder.toRealPath().resolve("heap");
    Heaps.open(path, Durability.RELAXED, 64).close();
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
      file.setLength(100 << 20);
    }
    try (Heap heap = Heaps.open(path, Durability.RELAXED, 64)) {
      heap.vacuum(List::of);
      for (int i = 0; i < 5000 && (i < 2 || mappingsOf(path) > 1); i++) {
        try (Space space = heap.beginWrite()) {
          space.putLong(Space.ANCHOR, i + 1L);
          space.commit();
        }
        heap.sync();
      }
      assertThat(mappingsOf(path)).isEqualTo(1);
    }
    assertThat(mappingsOf(path)).isZero();
  }

  @Test
  void viewsShareMappingsAndEndWithTheirTransaction(@TempDir Path folder) throws IOException {
    Assumptions.assumeTrue(Files.exists(MAPS));
    Path path = folder.toRealPath().resolve("heap");
    long[] blocks = new long[BLOCKS];
    List<MemorySegment> views = new ArrayList<>();
    try (Heap heap = Heaps.open(path, Durability.RELAXED, 64)) {
      try (Space space = heap.beginWrite()) {
        for (int i = 0; i < BLOCKS; i++) {
          blocks[i] = create(space, -1);
          views.add(space.view(blocks[i], Memory.PAGE_SIZE));
          space.putInt(blocks[i], i);
        }
        assertThat(mappingsOf(path)).isLessThan(400);
        space.free(blocks[0]);
        space.free(blocks[BLOCKS - 1]);
        long _ = create(space, -2) + create(space, -3);
        assertThat(views.getFirst().scope().isAlive()).isFalse();
        for (int i = 1; i < BLOCKS; i++) {
          assertThat(firstInt(views.get(i))).isEqualTo(i);
        }
        space.commit();
      }
      try (Space space = heap.beginRead()) {
        for (int i = 1; i < BLOCKS - 1; i++) {
          views.add(space.view(blocks[i], Memory.PAGE_SIZE));
          assertThat(firstInt(views.getLast())).isEqualTo(i);
        }
        assertThat(mappingsOf(path)).isLessThan(5);
      }
      assertThat(views).noneMatch(view -> view.scope().isAlive());
      Heaps.check(heap);
    }
  }
}
