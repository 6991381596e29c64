package ptypes.benchmarks.store.table;

/** A map from a serial number to a small object, of which the oldest go as new ones come. */
public interface VisitTable extends AutoCloseable {
  /** A visit is this many longs, each equal to its number. */
  int FIELDS = 6;

  /**
   * Removes {@code removed} visits from {@code oldest} on, and adds {@code added} from {@code next}
   * on, in one commit.
   *
   * @param begun is run as soon as the transaction has begun
   */
  void turnOver(long oldest, int removed, long next, int added, Runnable begun) throws Exception;

  /** Removes every visit, in one commit. */
  void clear() throws Exception;

  /** Returns the sum of the visits' last fields. */
  long sum() throws Exception;

  /** Returns the bytes that the contender counts as being in use. */
  long usedBytes() throws Exception;

  @Override
  void close();
}
