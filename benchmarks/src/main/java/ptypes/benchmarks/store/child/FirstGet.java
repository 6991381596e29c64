package ptypes.benchmarks.store.child;

import java.util.Arrays;
import ptypes.benchmarks.store.data.Data;
import ptypes.benchmarks.store.data.Dataset;
import ptypes.benchmarks.store.table.NumberTable;
import ptypes.benchmarks.store.table.Place;
import ptypes.benchmarks.store.table.RecordTable;

/** Times the opening of a table and one get, with the loading of every class that they need. */
public final class FirstGet {
  public static final String NANOS = "nanos";

  private FirstGet() {}

  public static void main(String[] args) throws Exception {
    Assignment assignment = Assignment.parse(args);
    long nanos = assignment.dataset() == Dataset.NUMBERS ? number(assignment) : record(assignment);
    Assignment.report(NANOS, (double) nanos);
  }

  private static long number(Assignment assignment) throws Exception {
    Place place = assignment.place();
    long key = Data.key(place.entries() / 2);
    long start = System.nanoTime();
    try (NumberTable table = assignment.contender().tables().numbers(place)) {
      Data.check(table.getAlone(key), Data.value(key));
      return System.nanoTime() - start;
    }
  }

  private static long record(Assignment assignment) throws Exception {
    Place place = assignment.place();
    int index = place.entries() / 2;
    String name = Data.name(index);
    byte[] expected = Data.bytes(index, RecordTable.RECORD_BYTES);
    long start = System.nanoTime();
    try (RecordTable table = assignment.contender().tables().records(place)) {
      Data.check(Arrays.mismatch(table.read(name), expected), -1);
      return System.nanoTime() - start;
    }
  }
}
