package ptypes.benchmarks.store.steady;

import java.util.Arrays;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.ThreadParams;
import ptypes.benchmarks.store.data.Data;

/** Every numeric key in a random order, again and again. Each thread has an order of its own. */
@State(Scope.Thread)
public class Keys {
  private long[] keys;
  private int next;

  @Setup
  public void shuffle(Fork fork, ThreadParams thread) {
    int[] indexes = Data.shuffled(fork.entries, thread.getThreadIndex());
    keys = Arrays.stream(indexes).mapToLong(Data::key).toArray();
  }

  long next() {
    if (next == keys.length) {
      next = 0;
    }
    return keys[next++];
  }
}
