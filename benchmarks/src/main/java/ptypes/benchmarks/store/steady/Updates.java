package ptypes.benchmarks.store.steady;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import ptypes.benchmarks.store.data.Data;
import ptypes.benchmarks.store.table.NumberTable;

/** One update of a random key in each commit. It leaves the table with other values. */
@State(Scope.Thread)
public class Updates {
  private NumberTable table;
  private long[] keys;
  private long commits;

  /** Differs between forks, since a store may skip a write that changes nothing. */
  private final long firstValue = new SplittableRandom().nextLong(1L << 61, 1L << 62);

  @Setup
  public void open(Fork fork) throws Exception {
    table = fork.numbers();
    keys = Arrays.stream(Data.shuffled(fork.entries, 0)).mapToLong(Data::key).toArray();
    try (NumberTable.Reader reader = table.reader()) {
      reader.scan();
    }
  }

  /** Opens the table again, and reads back the last value of every key that was written. */
  @TearDown
  public void check(Fork fork) throws Exception {
    table.close();
    try (NumberTable reopened = fork.numbers();
        NumberTable.Reader reader = reopened.reader()) {
      for (long commit = Math.max(0, commits - keys.length); commit < commits; commit++) {
        Data.check(reader.get(keyOf(commit)), firstValue + commit);
      }
    }
  }

  @Benchmark
  public void commit() throws Exception {
    table.update(keyOf(commits), firstValue + commits);
    commits++;
  }

  private long keyOf(long commit) {
    return keys[(int) (commit % keys.length)];
  }
}
