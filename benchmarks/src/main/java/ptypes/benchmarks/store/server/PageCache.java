package ptypes.benchmarks.store.server;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Linux's cache of files, as far as it holds a table. */
final class PageCache {
  private static final Path COUNTERS = Path.of("/proc/self/io");

  private PageCache() {}

  static boolean isObservable() {
    return Files.isReadable(COUNTERS);
  }

  /** Evicts the files of a closed table, and no others. */
  static void evict(Path folder) throws IOException, InterruptedException {
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path file : paths.filter(Files::isRegularFile).toList()) {
        // Pages that have not been written out would stay.
        run("sync", file.toString());
        run("dd", "if=" + file, "iflag=nocache", "count=0", "status=none");
      }
    }
  }

  private static void run(String... command) throws IOException, InterruptedException {
    if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
      throw new IOException("This failed: " + String.join(" ", command));
    }
  }

  /** Returns how many bytes this process has had read from a disk, those read ahead included. */
  static long bytesRead() throws IOException {
    for (String line : Files.readAllLines(COUNTERS)) {
      if (line.startsWith("read_bytes:")) {
        return Long.parseLong(line.replaceAll("\\D", ""));
      }
    }
    throw new IOException(COUNTERS + " has no read_bytes");
  }

  /** Returns the bytes read since an earlier count, of which there must be some. */
  static long bytesReadSince(long before) throws IOException {
    long bytes = bytesRead() - before;
    if (bytes == 0) {
      throw new IOException("Nothing was read from a disk. Give --data a folder that is on one");
    }
    return bytes;
  }
}
