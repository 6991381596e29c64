package ptypes.benchmarks.store.data;

import ptypes.benchmarks.store.table.AgentTable;
import ptypes.benchmarks.store.table.Place;
import ptypes.benchmarks.store.table.RecordTable;
import ptypes.benchmarks.store.table.Table;
import ptypes.benchmarks.store.table.Tables;

/** The three kinds of table, with their entries. */
public enum Dataset {
  NUMBERS,
  AGENTS,
  RECORDS;

  /** Creates the table, fills it and leaves it closed. */
  public void create(Tables tables, Place place) throws Exception {
    int count = place.entries();
    switch (this) {
      case NUMBERS -> fill(tables.numbers(place), Data.numbers(count));
      case AGENTS -> fill(tables.agents(place), Data.texts(count, AgentTable.AGENT_BYTES));
      case RECORDS -> fill(tables.records(place), Data.texts(count, RecordTable.RECORD_BYTES));
    }
  }

  private static <S> void fill(Table<S> table, Table.Entries<S> entries) throws Exception {
    try (table) {
      table.load(entries);
      table.settle();
    }
  }
}
