package ptypes.benchmarks.store.steady;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import ptypes.benchmarks.store.data.Data;
import ptypes.benchmarks.store.data.Zipfian;
import ptypes.benchmarks.store.table.RecordTable;

/**
 * YCSB's core workloads A, B and C: reads and updates of whole records, chosen with a Zipfian skew
 * of 0.99, the popular ones scattered over the table.
 */
@State(Scope.Thread)
public class Ycsb {
  private static final double SKEW = 0.99;
  private static final int OPERATIONS = 1 << 20;
  private static final int VERSION_OFFSET = RecordTable.RECORD_BYTES - Long.BYTES;

  // The operations are drawn beforehand: a record, and a roll from 0 to 99 that picks the kind.
  private final int[] indexes = new int[OPERATIONS];
  private final byte[] rolls = new byte[OPERATIONS];
  private final byte[] outgoing = Data.bytes(0, RecordTable.RECORD_BYTES);
  private RecordTable table;
  private String[] names;
  private long[] versions;
  private int next;

  @Setup
  public void open(Fork fork) throws Exception {
    table = fork.contender.tables().records(fork.place());
    names = IntStream.range(0, fork.entries).mapToObj(Data::name).toArray(String[]::new);
    versions = new long[fork.entries];
    for (int i = 0; i < names.length; i++) {
      versions[i] = view(table.read(names[i])).getLong(VERSION_OFFSET);
    }
    int[] indexOfRank = Data.shuffled(fork.entries, 0);
    Zipfian ranks = new Zipfian(fork.entries, SKEW);
    SplittableRandom random = new SplittableRandom(0);
    for (int i = 0; i < OPERATIONS; i++) {
      indexes[i] = indexOfRank[ranks.next(random)];
      rolls[i] = (byte) random.nextInt(100);
    }
  }

  @TearDown
  public void close() {
    table.close();
  }

  @Benchmark
  public void workloadA() throws Exception {
    operate(50);
  }

  @Benchmark
  public void workloadB() throws Exception {
    operate(5);
  }

  @Benchmark
  public void workloadC() throws Exception {
    operate(0);
  }

  /** A record starts with its index and ends with its version, and each read checks both. */
  private void operate(int updatePercent) throws Exception {
    int operation = next++ & (OPERATIONS - 1);
    int index = indexes[operation];
    if (rolls[operation] < updatePercent) {
      view(outgoing).putInt(0, index).putLong(VERSION_OFFSET, ++versions[index]);
      table.update(names[index], outgoing);
    } else {
      ByteBuffer record = view(table.read(names[index]));
      Data.check(record.getInt(0), index);
      Data.check(record.getLong(VERSION_OFFSET), versions[index]);
    }
  }

  private static ByteBuffer view(byte[] record) {
    return ByteBuffer.wrap(record).order(ByteOrder.LITTLE_ENDIAN);
  }
}
