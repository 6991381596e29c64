package ptypes.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static ptypes.kafka.Task.CHANGELOG;
import static ptypes.kafka.Task.key;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** State that is far larger than the heap, written without a commit until the end. */
class SmallHeapTest {
  private static final int VALUE_SIZE = 1000;

  @TempDir Path folder;

  @Test
  void twelveStoresAnd120MegabytesFitIn48() throws Exception {
    assertThat(Child.run(List.of(), "-Xmx48m", Load.class, folder, 12, 10_000))
        .contains("120000 entries are right");
  }

  @Test
  @Tag("soak")
  void aHundredStoresAndTwoGigabytesFitIn256() throws Exception {
    assertThat(Child.run(List.of(), "-Xmx256m", Load.class, folder, 100, 21_500))
        .contains("2150000 entries are right");
  }

  static final class Load {
    private static final List<Map<String, ?>> MODES =
        List.of(
            Map.of(),
            Map.of(Task.GUARANTEE, Task.EXACTLY_ONCE),
            Map.of(Task.GUARANTEE, Task.EXACTLY_ONCE, Task.TRANSACTIONAL, true));

    public static void main(String[] arguments) {
      int keys = Integer.parseInt(arguments[2]);
      List<Task> tasks =
          IntStream.range(0, Integer.parseInt(arguments[1]))
              .mapToObj(i -> Task.logged(Path.of(arguments[0], "" + i), MODES.get(i % 3)))
              .toList();
      List<KeyValueStore<Bytes, byte[]>> stores = tasks.stream().map(Task::openKeyValues).toList();
      // In two threads, which spill each other's stores.
      IntStream.range(0, 2)
          .parallel()
          .forEach(
              half ->
                  write(
                      stores.subList(half * stores.size() / 2, (half + 1) * stores.size() / 2),
                      keys));
      stores.forEach(KeyValueStore::close);
      long right = 0;
      for (KeyValueStore<Bytes, byte[]> store : tasks.stream().map(Task::openKeyValues).toList()) {
        try (KeyValueIterator<Bytes, byte[]> all = store.all()) {
          while (all.hasNext()) {
            right += Arrays.equals(value(all.peekNextKey()), all.next().value) ? 1 : 0;
          }
        }
      }
      IO.println(right + " entries are right");
    }

    private static void write(List<KeyValueStore<Bytes, byte[]>> stores, int keys) {
      for (long i = 0; i < keys; i++) {
        Bytes scattered = key(i * 7919 % keys);
        stores.forEach(store -> store.put(scattered, value(scattered)));
      }
      stores.forEach(store -> store.commit(Map.of(CHANGELOG, keys - 1L)));
    }

    private static byte[] value(Bytes key) {
      return Arrays.copyOf(key.get(), VALUE_SIZE);
    }
  }
}
