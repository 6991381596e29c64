package ptypes.benchmarks.store.table;

/**
 * One open map in one contender's files.
 *
 * @param <S> what takes the entries of a load
 */
public interface Table<S> extends AutoCloseable {
  /** Puts all the entries in one transaction, and flushes it. */
  void load(Entries<S> entries) throws Exception;

  /** Does what the contender advises between a load and heavy reading. It is never timed. */
  default void settle() throws Exception {}

  @Override
  void close();

  /**
   * The entries of a load.
   *
   * @param <S> what takes them
   */
  interface Entries<S> {
    void feed(S sink) throws Exception;
  }

  /** Takes numeric entries. */
  interface NumberSink {
    void put(long key, long value) throws Exception;
  }

  /** Takes entries whose key is ASCII text. */
  interface TextSink {
    void put(String key, byte[] value) throws Exception;
  }
}
