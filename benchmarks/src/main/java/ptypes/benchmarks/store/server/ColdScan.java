package ptypes.benchmarks.store.server;

import ptypes.benchmarks.store.child.Assignment;
import ptypes.benchmarks.store.data.Data;
import ptypes.benchmarks.store.data.Dataset;
import ptypes.benchmarks.store.table.NumberTable;
import ptypes.benchmarks.store.table.RecordTable;

/** The opening of a table of which the cache holds nothing, and a pass over all of it. */
public final class ColdScan {
  public static final String NANOS = "scan";

  private ColdScan() {}

  public static void main(String[] args) throws Exception {
    if (!PageCache.isObservable()) {
      return;
    }
    Shift shift = Shift.parse(args);
    int entries = shift.place().entries();
    boolean numbers = shift.assignment().dataset() == Dataset.NUMBERS;
    long expected = numbers ? Data.digest(entries) : (long) entries * (entries - 1) / 2;
    PageCache.evict(shift.place().folder());
    long before = PageCache.bytesRead();
    long start = System.nanoTime();
    Data.check(numbers ? scanNumbers(shift) : scanRecords(shift), expected);
    Assignment.report(NANOS, (double) (System.nanoTime() - start));
    long _ = PageCache.bytesReadSince(before);
  }

  private static long scanNumbers(Shift shift) throws Exception {
    try (NumberTable table = shift.tables().numbers(shift.place());
        NumberTable.Reader reader = table.reader()) {
      return reader.scan();
    }
  }

  private static long scanRecords(Shift shift) throws Exception {
    try (RecordTable table = shift.tables().records(shift.place())) {
      return table.scan();
    }
  }
}
