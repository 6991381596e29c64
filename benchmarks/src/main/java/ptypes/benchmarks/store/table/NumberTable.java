package ptypes.benchmarks.store.table;

import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** A map from long to long. Keys are never negative, and every key that is asked for is there. */
public interface NumberTable extends Table<Table.NumberSink> {
  /** Begins a read transaction, if the contender has such a thing. */
  Reader reader() throws Exception;

  /** Reads a value in a transaction of its own. */
  default long getAlone(long key) throws Exception {
    try (Reader reader = reader()) {
      return reader.get(key);
    }
  }

  /** Replaces a value in a commit of its own. */
  void update(long key, long value) throws Exception;

  /** Returns {@link #update} for many threads. Those of a store with one writer stand in line. */
  default Updater sharedUpdater() {
    Lock turn = new ReentrantLock(/* fair= */ true);
    return (key, value) -> {
      turn.lock();
      try {
        update(key, value);
      } finally {
        turn.unlock();
      }
    };
  }

  /** Replaces a value in a commit of its own, on any thread. */
  interface Updater {
    void update(long key, long value) throws Exception;
  }

  /** Reads in one transaction. */
  interface Reader extends AutoCloseable {
    long get(long key) throws Exception;

    /** Returns the sum of {@code key ^ value} over all entries. */
    long scan() throws Exception;

    /** Returns the same sum over {@code count} entries in key order, starting at {@code from}. */
    default long scan(long from, int count) throws Exception {
      throw new UnsupportedOperationException("The keys are not in order");
    }

    @Override
    default void close() {}
  }
}
