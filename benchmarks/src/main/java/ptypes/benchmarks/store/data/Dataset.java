package ptypes.benchmarks.store.data;

import ptypes.benchmarks.store.table.AgentTable;
import ptypes.benchmarks.store.table.Place;
import ptypes.benchmarks.store.table.RecordTable;
import ptypes.benchmarks.store.table.Table;
import ptypes.benchmarks.store.table.Tables;

/** The kinds of table, with their entries. */
public enum Dataset {
  NUMBERS,
  AGENTS,
  RECORDS,
  /** Records in the order of their names, which a tree loads many times faster. */
  SERIAL_RECORDS,
  /** Numbers, and beside each 8 KB that no benchmark touches. */
  LADEN_NUMBERS,
  /** Nothing: each measurement loads visits of its own, since it uses them up. */
  VISITS;

  private static final int RECORDS_A_COMMIT = 50_000;
  private static final int BALLAST_AN_ENTRY = 8000;
  private static final int BALLAST_PIECE = 1_000_000;
  private static final int PIECES_A_COMMIT = 500;

  /** Creates the table, fills it and leaves it closed. */
  public void create(Tables tables, Place place) throws Exception {
    int count = place.entries();
    switch (this) {
      case NUMBERS -> fill(tables.numbers(place), Data.numbers(count));
      case AGENTS -> fill(tables.agents(place), Data.texts(count, AgentTable.AGENT_BYTES));
      case RECORDS -> fill(tables.records(place), Data.texts(count, RecordTable.RECORD_BYTES));
      case SERIAL_RECORDS -> fillInOrder(tables.records(place), count);
      case LADEN_NUMBERS -> {
        NUMBERS.create(tables, place);
        byte[] piece = Data.bytes(0, BALLAST_PIECE);
        int pieces = (int) ((long) count * BALLAST_AN_ENTRY / BALLAST_PIECE);
        for (int first = 0; first < pieces; first += PIECES_A_COMMIT) {
          tables.addBallast(place, piece, first, Math.min(PIECES_A_COMMIT, pieces - first));
        }
      }
      case VISITS -> {}
    }
  }

  private static void fillInOrder(RecordTable table, int count) throws Exception {
    try (table) {
      for (int done = 0; done < count; done += RECORDS_A_COMMIT) {
        int first = done;
        table.load(
            sink -> {
              for (int i = first; i < Math.min(count, first + RECORDS_A_COMMIT); i++) {
                sink.put(Data.serialName(i), Data.bytes(i, RecordTable.RECORD_BYTES));
              }
            });
      }
      table.settle();
    }
  }

  private static <S> void fill(Table<S> table, Table.Entries<S> entries) throws Exception {
    try (table) {
      table.load(entries);
      table.settle();
    }
  }
}
