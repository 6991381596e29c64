package ptypes.tests.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.collections.Dict;

/** Counts the bytes that Linux reads from the disk for a file that is not in its cache. */
class ColdReadTest {
  private static final Path COUNTERS = Path.of("/proc/thread-self/io");
  private static final int RECORDS = 100_000;
  private static final int GETS = 50;

  public interface Archive extends Structure {
    Dict<Long, byte[]> records();
  }

  private static long counter(String name) throws IOException {
    return Files.readAllLines(COUNTERS).stream()
        .filter(line -> line.startsWith(name))
        .mapToLong(line -> Long.parseLong(line.substring(name.length()).strip()))
        .sum();
  }

  private static void evict(Path file) throws IOException, InterruptedException {
    List<String> command = List.of("dd", "if=" + file, "iflag=nocache", "count=0", "status=none");
    assumeTrue(new ProcessBuilder(command).start().waitFor() == 0, "dd cannot evict a file");
  }

  @Test
  void aGetReadsLittleMoreThanItsOwnPages(@TempDir Path folder) throws Exception {
    assumeTrue(Files.isReadable(COUNTERS));
    Path path = folder.resolve("archive");
    try (Storage<Archive> storage = Storage.open(path, Archive.class)) {
      storage.write(
          tx ->
              LongStream.range(0, RECORDS)
                  .forEach(id -> tx.root().records().put(id, new byte[1000])));
      assertThat(storage.<byte[], RuntimeException>read(tx -> tx.root().records().get(0L)))
          .hasSize(1000);
    }
    evict(path);

    try (Storage<Archive> storage = Storage.builder(path).readOnly().open(Archive.class)) {
      long before = counter("read_bytes:");
      for (long id : new SplittableRandom(1).longs(GETS, 0, RECORDS).toArray()) {
        assertThat(storage.<byte[], RuntimeException>read(tx -> tx.root().records().get(id)))
            .hasSize(1000);
      }
      long read = counter("read_bytes:") - before;
      assumeTrue(read > 0, "the folder is on no disk");
      assertThat(read / GETS).isLessThanOrEqualTo(64 << 10);
    }
  }
}
