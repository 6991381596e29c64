package ptypes.api;

import java.util.Set;

/**
 * One unchanging view of a store. It never waits for the writer, nor the writer for it, but the
 * file cannot reuse the space that it sees until it is closed.
 *
 * @param <R> the root's interface
 */
public interface ReadTransaction<R extends Structure> extends AutoCloseable {
  /** Returns the object from which all stored data is reached. */
  R root();

  /** Returns the types that the store holds in this view. */
  Schema schema();

  /** Returns a ref that finds {@code structure} again after this transaction has ended. */
  <T extends Structure> Ref<T> ref(T structure);

  /**
   * Returns the string registry as an unmodifiable view, in no particular order.
   *
   * @see WriteTransaction#intern
   */
  Set<String> internedStrings();

  /** Ends the transaction, and rolls back what it has not committed. Does nothing a second time. */
  @Override
  void close();
}
