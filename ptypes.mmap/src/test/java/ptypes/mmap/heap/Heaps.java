package ptypes.mmap.heap;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import ptypes.api.Durability;
import ptypes.api.heap.Heap;
import ptypes.api.heap.HeapOptions;
import ptypes.api.heap.HeapOptions.Access;
import ptypes.api.heap.Space;
import ptypes.mmap.disk.Disk;
import ptypes.mmap.disk.Disks;
import ptypes.mmap.disk.FileDisks;

/** Opens and checks the heaps of tests. */
final class Heaps {
  private Heaps() {}

  static Heap open(Path path, Durability durability, int bufferPages) {
    return new MappedHeapProvider(new FileDisks(), bufferPages)
        .open(path, new HeapOptions(Access.CREATE, durability, Long.MAX_VALUE, Duration.ZERO));
  }

  /** Opens a heap whose flushes take long enough for commits to gather behind each. */
  static Heap openSlow(Path path, int bufferPages) {
    return new MappedHeapProvider(slow(Disks.class, new FileDisks()), bufferPages)
        .open(path, new HeapOptions(Access.CREATE, Durability.SYNC, Long.MAX_VALUE, Duration.ZERO));
  }

  private static <T> T slow(Class<T> type, T real) {
    InvocationHandler handler =
        (_, method, arguments) -> {
          if (method.getName().equals("flush")) {
            Thread.sleep(3);
          }
          Object result = method.invoke(real, arguments);
          return result instanceof Disk disk ? slow(Disk.class, disk) : result;
        };
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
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
