package ptypes.benchmarks.store.table;

/** A contender's way to open each kind of table, or to create it in an empty folder. */
public interface Tables {
  NumberTable numbers(Place place) throws Exception;

  AgentTable agents(Place place) throws Exception;

  RecordTable records(Place place) throws Exception;
}
