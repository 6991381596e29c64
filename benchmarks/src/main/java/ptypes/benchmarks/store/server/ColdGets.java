package ptypes.benchmarks.store.server;

import java.util.Arrays;
import java.util.SplittableRandom;
import ptypes.benchmarks.store.child.Assignment;
import ptypes.benchmarks.store.data.Data;
import ptypes.benchmarks.store.table.RecordTable;

/** The first gets from records of which the cache holds nothing, in a JVM that is warm. */
public final class ColdGets {
  public static final String READ_BYTES = "read";

  /** Few enough that reading ahead does not warm the whole file. */
  private static final int GETS_A_ROUND = 200;

  private static final int ROUNDS = 5;
  private static final int WARMING_GETS = 50_000;

  private ColdGets() {}

  public static void main(String[] args) throws Exception {
    if (!PageCache.isObservable()) {
      return;
    }
    Shift shift = Shift.parse(args);
    try (RecordTable table = shift.tables().records(shift.place())) {
      for (int i = 0; i < WARMING_GETS; i++) {
        long _ = get(table, i % GETS_A_ROUND);
      }
    }
    SplittableRandom random = new SplittableRandom(0);
    Latencies latencies = new Latencies();
    long bytes = 0;
    for (int round = 0; round < ROUNDS; round++) {
      PageCache.evict(shift.place().folder());
      try (RecordTable table = shift.tables().records(shift.place())) {
        long before = PageCache.bytesRead();
        for (int i = 0; i < GETS_A_ROUND; i++) {
          latencies.add(get(table, random.nextInt(shift.place().entries())));
        }
        bytes += PageCache.bytesReadSince(before);
      }
    }
    latencies.report();
    Assignment.report(READ_BYTES, (double) bytes / latencies.count());
  }

  private static long get(RecordTable table, int index) throws Exception {
    String name = Data.serialName(index);
    long start = System.nanoTime();
    byte[] record = table.read(name);
    long nanos = System.nanoTime() - start;
    Data.check(Arrays.mismatch(record, Data.bytes(index, RecordTable.RECORD_BYTES)), -1);
    return nanos;
  }
}
