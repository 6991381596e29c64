package ptypes.examples.bloom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.api.engine.StorageBuilder;
import ptypes.api.heap.HeapProvider;
import ptypes.mmap.heap.MappedHeapProvider;

/** An error that cuts {@code add} short, and is caught, never commits half an element. */
class HalfAnElementTest {
  interface Root extends Structure {
    BloomFilter<Long> seen();
  }

  private int callsLeft = -1;

  @Test
  void theCommitIsRefusedOrWhole(@TempDir Path folder) {
    HeapProvider failing = (HeapProvider) failing(HeapProvider.class, new MappedHeapProvider());
    try (Storage<Root> storage =
        new StorageBuilder(folder.resolve("store")).heapProvider(failing).open(Root.class)) {
      int refused = 0;
      for (int calls = 0; storage.read(tx -> tx.root().seen().count()) == 0; calls++) {
        try (var tx = storage.beginWrite()) {
          BloomFilter<Long> seen = tx.root().seen();
          callsLeft = calls;
          Throwable _ = catchThrowable(() -> seen.add(1L));
          callsLeft = -1;
          refused += catchThrowable(tx::commit) instanceof IllegalStateException ? 1 : 0;
        }
        storage.check().orThrow();
      }
      assertThat(refused).isPositive();
      assertThat(storage.<Boolean, RuntimeException>read(tx -> tx.root().seen().mightContain(1L)))
          .isTrue();
    }
  }

  /** Wraps a part of the heap, and each further part that it returns. */
  private Object failing(Class<?> type, Object real) {
    return Proxy.newProxyInstance(
        type.getClassLoader(),
        new Class<?>[] {type},
        (_, method, arguments) -> {
          if (callsLeft >= 0 && callsLeft-- == 0) {
            throw new StackOverflowError();
          }
          try {
            Object result = method.invoke(real, arguments);
            Class<?> next = method.getReturnType();
            return next.getPackageName().equals(type.getPackageName())
                ? failing(next, result)
                : result;
          } catch (InvocationTargetException e) {
            throw e.getCause();
          }
        });
  }
}
