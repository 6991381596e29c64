package ptypes.mmap.heap;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ptypes.api.Durability;
import ptypes.api.heap.Heap;
import ptypes.api.heap.Space;
import ptypes.api.spi.Memory;

/**
 * A view cannot be ended by another thread, so it outlives a {@code close()} that is made there.
 */
class StragglerTest {
  private static final int SIZE = 3 * Memory.PAGE_SIZE;

  @Test
  void viewsOfManyVersionsStayTrueUnderTheNextWriters(@TempDir Path folder) throws Exception {
    Path path = folder.resolve("heap");
    Heap first = Heaps.open(path, Durability.RELAXED, 8);
    long block;
    try (Space space = first.beginWrite()) {
      block = space.allocate(SIZE);
      space.commit();
    }
    List<Space> readers = new ArrayList<>();
    List<MemorySegment> views = new ArrayList<>();
    for (int value = 0; value < 4; value++) {
      fill(first, block, value);
      readers.add(first.beginRead());
      views.add(readers.getLast().view(block, SIZE));
    }
    Thread.ofPlatform().start(first::close).join();

    for (int opening = 0; opening < 2; opening++) {
      try (Heap next = Heaps.open(path, Durability.SYNC, 8)) {
        for (int i = 0; i < 10; i++) {
          fill(next, block, 100 + i);
        }
        Heaps.check(next);
      }
    }
    for (int value = 0; value < views.size(); value++) {
      MemorySegment view = views.get(value);
      assertThat(view.toArray(ValueLayout.JAVA_BYTE)).containsOnly(value);
      readers.get(value).close();
      assertThat(view.scope().isAlive()).isFalse();
    }
  }

  private static void fill(Heap heap, long block, int value) {
    try (Space space = heap.beginWrite()) {
      space.keepContiguous(block, SIZE);
      space.write(block, MemorySegment.ofArray(new byte[SIZE]).fill((byte) value));
      space.commit();
    }
  }
}
