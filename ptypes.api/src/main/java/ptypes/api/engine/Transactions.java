package ptypes.api.engine;

import org.jspecify.annotations.Nullable;
import ptypes.api.ReadTransaction;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.api.WriteTransaction;
import ptypes.api.binding.Transaction;
import ptypes.api.heap.Space;

/** Runs work in transactions, and ends them whatever is thrown. */
final class Transactions {
  private Transactions() {}

  static <R extends Structure, T extends @Nullable Object, X extends Exception> T read(
      Transaction<R> transaction, Storage.Query<ReadTransaction<R>, T, X> query) throws X {
    try {
      return query.apply(transaction);
    } catch (InternalError fault) {
      throw explain(fault, transaction.space());
    } finally {
      transaction.close();
    }
  }

  /** Nothing follows the commit, since whatever failed there would pass for a failure to commit. */
  static <R extends Structure, T extends @Nullable Object, X extends Exception> T write(
      Transaction.Writing<R> transaction, Storage.Query<WriteTransaction<R>, T, X> update)
      throws X {
    try {
      T result = update.apply(transaction);
      transaction.finish();
      return result;
    } catch (Throwable failure) {
      abandon(transaction.space(), failure);
      throw failure;
    }
  }

  /** Ends a transaction on the way out of a failure. */
  static void abandon(Space space, Throwable failure) {
    try {
      if (failure instanceof InternalError fault) {
        throw explain(fault, space);
      }
    } finally {
      space.close();
    }
  }

  /** That is how the JVM reports a mapping whose file another program has cut short. */
  private static InternalError explain(InternalError fault, Space space) {
    space.checkLength();
    return fault;
  }
}
