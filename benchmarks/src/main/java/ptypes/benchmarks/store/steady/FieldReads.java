package ptypes.benchmarks.store.steady;

import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import ptypes.api.ReadTransaction;
import ptypes.api.Storage;
import ptypes.benchmarks.store.contender.Agent;
import ptypes.benchmarks.store.contender.PtypesTables;
import ptypes.benchmarks.store.data.Data;

/** The read of a primitive field of a stored object that is in hand. For ptypes alone. */
@State(Scope.Thread)
public class FieldReads {
  private static final int COUNT = 256;

  private final Agent[] agents = new Agent[COUNT];
  private Storage<PtypesTables.AgentRoot> storage;
  private ReadTransaction<PtypesTables.AgentRoot> tx;
  private int next;

  @Setup
  public void open(Fork fork) {
    storage = PtypesTables.open(fork.place(), PtypesTables.AgentRoot.class);
    tx = storage.beginRead();
    Arrays.setAll(agents, i -> tx.root().agents().get(Data.name(i)));
  }

  @TearDown
  public void close() {
    tx.close();
    storage.close();
  }

  @Benchmark
  public void read() {
    int i = next++ & (COUNT - 1);
    Data.check(agents[i].age(), i);
  }
}
