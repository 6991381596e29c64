package ptypes.benchmarks.store.steady;

import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import ptypes.benchmarks.store.data.Data;
import ptypes.benchmarks.store.table.AgentTable;

/** A get by name and the read of one field, over all names in a random order. */
@State(Scope.Thread)
public class AgentReads {
  private static final int HOT = 256;
  private static final int BATCH = 100;

  private final int[] ages = new int[BATCH];
  private AgentTable table;
  private AgentTable.AgeReader reader;
  private int[] indexes;
  private String[] names;
  private int next;

  @Setup
  public void open(Fork fork) throws Exception {
    table = fork.agents();
    reader = table.reader();
    indexes = Data.shuffled(fork.entries, 0);
    names = Arrays.stream(indexes).mapToObj(Data::name).toArray(String[]::new);
    // A slow contender would not reach all of its pages in the time that warming up takes.
    for (int i = 0; i < names.length / 2; i++) {
      get();
    }
  }

  @TearDown
  public void close() {
    reader.close();
    table.close();
  }

  @Benchmark
  public void get() throws Exception {
    if (next == names.length) {
      next = 0;
    }
    Data.check(reader.age(names[next]), indexes[next]);
    next++;
  }

  /** The same few names again and again, so that nothing waits for main memory. */
  @Benchmark
  public void getHot() throws Exception {
    int i = next++ & (HOT - 1);
    Data.check(reader.age(names[i]), indexes[i]);
  }

  @Benchmark
  @OperationsPerInvocation(BATCH)
  public void getAll() throws Exception {
    if (next + BATCH > names.length) {
      next = 0;
    }
    reader.ages(Arrays.asList(names).subList(next, next + BATCH), ages);
    for (int age : ages) {
      Data.check(age, indexes[next++]);
    }
  }
}
