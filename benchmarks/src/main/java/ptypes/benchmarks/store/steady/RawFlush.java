package ptypes.benchmarks.store.steady;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import ptypes.benchmarks.store.data.Data;

/** The least that a flushed commit can do: overwrite one page, and flush data but not metadata. */
@State(Scope.Thread)
public class RawFlush {
  private static final int PAGE_BYTES = 4096;
  private static final int PAGES = 1024;

  private final ByteBuffer page = ByteBuffer.allocateDirect(PAGE_BYTES);
  private FileChannel file;
  private long writes;

  @Setup
  public void open(Fork fork) throws IOException {
    file = FileChannel.open(fork.place().file("pages"), CREATE, WRITE);
    for (int i = 0; i < PAGES; i++) {
      writePage();
    }
    file.force(true);
  }

  @TearDown
  public void close() throws IOException {
    file.close();
  }

  @Benchmark
  public void flush() throws IOException {
    writePage();
    file.force(false);
  }

  private void writePage() throws IOException {
    page.clear().putLong(0, writes);
    Data.check(file.write(page, (writes++ % PAGES) * PAGE_BYTES), PAGE_BYTES);
  }
}
