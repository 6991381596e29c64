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
  /** Numbers, and beside each 8 KB that no benchmark touches. */
  LADEN_NUMBERS,
  /** Nothing: each measurement loads visits of its own, since it uses them up. */
  VISITS;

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

  private static <S> void fill(Table<S> table, Table.Entries<S> entries) throws Exception {
    try (table) {
      table.load(entries);
      table.settle();
    }
  }
}
