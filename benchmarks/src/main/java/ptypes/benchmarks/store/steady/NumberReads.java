package ptypes.benchmarks.store.steady;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.Phaser;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import ptypes.benchmarks.store.data.Data;
import ptypes.benchmarks.store.table.NumberTable;

/** Gets and scans of the long-to-long table. */
public class NumberReads {
  /** The open table, scanned once so that it is checked and in the caches. */
  @State(Scope.Benchmark)
  public static class Numbers {
    /** JMH may tear this down while another thread still has a reader, which would crash LMDB. */
    private final Phaser users = new Phaser(1);

    private NumberTable table;
    private long digest;

    @Setup
    public void open(Fork fork) throws Exception {
      table = fork.numbers();
      digest = Data.digest(fork.entries);
      try (NumberTable.Reader reader = table.reader()) {
        Data.check(reader.scan(), digest);
      }
    }

    @TearDown
    public void close() {
      users.arriveAndAwaitAdvance();
      table.close();
    }
  }

  /** A thread's read transaction, for one iteration. */
  @State(Scope.Thread)
  public static class Reading {
    private NumberTable.Reader reader;

    @Setup(Level.Iteration)
    public void begin(Numbers numbers) throws Exception {
      reader = numbers.table.reader();
      numbers.users.register();
    }

    @TearDown(Level.Iteration)
    public void end(Numbers numbers) {
      reader.close();
      numbers.users.arriveAndDeregister();
    }
  }

  /** Random places to start a range, with the digest that each must give. */
  @State(Scope.Thread)
  public static class Ranges {
    private static final int LENGTH = 100;
    private static final int COUNT = 1 << 16;

    private final long[] starts = new long[COUNT];
    private final long[] digests = new long[COUNT];
    private int next;

    @Setup
    public void choose(Fork fork) {
      long[] keys = IntStream.range(0, fork.entries).mapToLong(Data::key).sorted().toArray();
      SplittableRandom random = new SplittableRandom(0);
      for (int i = 0; i < COUNT; i++) {
        int first = random.nextInt(keys.length - LENGTH);
        starts[i] = keys[first];
        digests[i] = Arrays.stream(keys, first, first + LENGTH).map(k -> k ^ Data.value(k)).sum();
      }
    }
  }

  @Benchmark
  public void get(Reading reading, Keys keys) throws Exception {
    long key = keys.next();
    Data.check(reading.reader.get(key), Data.value(key));
  }

  @Benchmark
  public void getAlone(Numbers numbers, Keys keys) throws Exception {
    long key = keys.next();
    Data.check(numbers.table.getAlone(key), Data.value(key));
  }

  @Benchmark
  public void scan(Numbers numbers, Reading reading) throws Exception {
    Data.check(reading.reader.scan(), numbers.digest);
  }

  @Benchmark
  public void range(Reading reading, Ranges ranges) throws Exception {
    int i = ranges.next++ & (Ranges.COUNT - 1);
    Data.check(reading.reader.scan(ranges.starts[i], Ranges.LENGTH), ranges.digests[i]);
  }
}
