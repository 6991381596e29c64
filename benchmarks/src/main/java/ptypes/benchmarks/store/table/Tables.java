package ptypes.benchmarks.store.table;

/** A contender's way to open each kind of table, or to create it in an empty folder. */
public interface Tables {
  NumberTable numbers(Place place) throws Exception;

  AgentTable agents(Place place) throws Exception;

  RecordTable records(Place place) throws Exception;

  /** Opens numbers that another process will write, to read its last commit. */
  default NumberTable followNumbers(Place place) throws Exception {
    return numbers(place);
  }

  /** Commits numbered copies of {@code piece} to the closed store that holds the numbers. */
  default void addBallast(Place place, byte[] piece, int first, int count) throws Exception {
    throw new UnsupportedOperationException("It is in no row that needs ballast");
  }

  default VisitTable visits(Place place) throws Exception {
    throw new UnsupportedOperationException("It is in no row that needs visits");
  }
}
