package ptypes.benchmarks.store.server;

import ptypes.benchmarks.store.table.NumberTable;

/** Gets from the storage that another thread commits to. Only our tables can be shared so. */
public final class OwnGets {
  private OwnGets() {}

  public static void main(String[] args) throws Exception {
    Shift shift = Shift.parse(args);
    try (NumberTable table = shift.tables().numbers(shift.place());
        BusyWriter _ = new BusyWriter(table, shift.place().entries())) {
      shift.measure(key -> Revisions.check(key, table.getAlone(key)));
    }
  }
}
