package ptypes.benchmarks.store.child;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import ptypes.benchmarks.store.data.Data;
import ptypes.benchmarks.store.data.Folders;
import ptypes.benchmarks.store.table.NumberTable;
import ptypes.benchmarks.store.table.Place;
import ptypes.benchmarks.store.table.Table;

/** Loads many entries in one transaction with a small heap, timing each put, then reads them. */
public final class SmallHeap {
  public static final String PUT_NANOS = "put";
  public static final String WORST_PUT_NANOS = "worstPut";
  public static final String GET_NANOS = "get";
  public static final String RESIDENT_BYTES = "resident";

  private long worstPut;

  private SmallHeap() {}

  public static void main(String[] args) throws Exception {
    Assignment assignment = Assignment.parse(args);
    Path folder = Files.createTempDirectory(assignment.folder(), "small-heap");
    Place place = new Place(folder, assignment.entries(), Place.Commits.BULK);
    try (NumberTable table = assignment.contender().tables().numbers(place)) {
      new SmallHeap().load(table, place.entries());
      read(table, place.entries());
    }
    reportPeakResidentMemory();
    Folders.delete(folder);
  }

  private void load(NumberTable table, int entries) throws Exception {
    long start = System.nanoTime();
    table.load(sink -> putAll(sink, entries));
    Assignment.report(PUT_NANOS, (double) (System.nanoTime() - start) / entries);
    Assignment.report(WORST_PUT_NANOS, (double) worstPut);
  }

  private void putAll(Table.NumberSink sink, int entries) throws Exception {
    long before = System.nanoTime();
    for (int i = 0; i < entries; i++) {
      long key = Data.key(i);
      sink.put(key, Data.value(key));
      long after = System.nanoTime();
      worstPut = Math.max(worstPut, after - before);
      before = after;
    }
  }

  /** Reads in five rounds, so that their median leaves out the warming up. */
  private static void read(NumberTable table, int entries) throws Exception {
    SplittableRandom random = new SplittableRandom(0);
    int gets = entries / 10;
    try (NumberTable.Reader reader = table.reader()) {
      Data.check(reader.scan(), Data.digest(entries));
      for (int round = 0; round < 5; round++) {
        long start = System.nanoTime();
        for (int i = 0; i < gets; i++) {
          long key = Data.key(random.nextInt(entries));
          Data.check(reader.get(key), Data.value(key));
        }
        Assignment.report(GET_NANOS, (double) (System.nanoTime() - start) / gets);
      }
    }
  }

  /** Only Linux tells; elsewhere the figure is left out. */
  private static void reportPeakResidentMemory() throws IOException {
    Path status = Path.of("/proc/self/status");
    if (Files.isReadable(status)) {
      for (String line : Files.readAllLines(status)) {
        if (line.startsWith("VmHWM:")) {
          Assignment.report(RESIDENT_BYTES, Long.parseLong(line.replaceAll("\\D", "")) * 1024.0);
        }
      }
    }
  }
}
