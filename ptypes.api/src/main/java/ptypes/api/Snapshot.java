package ptypes.api;

import org.jspecify.annotations.Nullable;

/**
 * One commit of a store, which any number of threads can read, each in transactions of its own.
 *
 * {@snippet :
 * try (Snapshot<Root> snapshot = storage.snapshot()) {
 *   long total = IntStream.range(0, 8).parallel()
 *       .mapToLong(part -> snapshot.read(tx -> sumOfPart(tx.root(), part)))
 *       .sum();
 * }
 * }
 *
 * <p>Like a read transaction, it keeps the file from reusing the space that it sees until it is
 * closed, and counts among the {@linkplain StorageStats#readers() readers}. Thread-safe.
 *
 * @param <R> the root's interface
 * @see Storage#snapshot()
 */
public interface Snapshot<R extends Structure> extends AutoCloseable {
  /**
   * Runs {@code query} in a read transaction on this commit, and returns its result.
   *
   * @throws IllegalStateException if this snapshot or its storage is closed
   */
  <T extends @Nullable Object, X extends Exception> T read(
      Storage.Query<ReadTransaction<R>, T, X> query) throws X;

  /**
   * Begins a read transaction on this commit, for try-with-resources.
   *
   * @throws IllegalStateException if this snapshot or its storage is closed
   */
  ReadTransaction<R> beginRead();

  /** Lets go of the commit. Transactions that have begun go on. Does nothing a second time. */
  @Override
  void close();
}
