package ptypes.mmap.heap;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import ptypes.api.Durability;
import ptypes.api.heap.Heap;
import ptypes.api.heap.HeapOptions;
import ptypes.api.heap.HeapOptions.Access;
import ptypes.api.heap.Space;
import ptypes.mmap.disk.FileDisks;

/** Opens and checks the heaps of tests. */
final class Heaps {
  private Heaps() {}

  static Heap open(Path path, Durability durability, int bufferPages) {
    return new MappedHeapProvider(new FileDisks(), bufferPages)
        .open(path, new HeapOptions(Access.CREATE, durability, Long.MAX_VALUE, Duration.ZERO));
  }

  static Heap openReadOnly(Path path) {
    return new MappedHeapProvider()
        .open(path, new HeapOptions(Access.READ, Durability.SYNC, Long.MAX_VALUE, Duration.ZERO));
  }

  static void check(Heap heap) {
    List<String> problems = new ArrayList<>();
    try (Space space = heap.beginRead()) {
      space.check(problems::add);
    }
    assertThat(problems).isEmpty();
  }
}
