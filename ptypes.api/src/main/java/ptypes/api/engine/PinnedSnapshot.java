package ptypes.api.engine;

import org.jspecify.annotations.Nullable;
import ptypes.api.ReadTransaction;
import ptypes.api.Snapshot;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.api.binding.Bindings;
import ptypes.api.binding.Transaction;
import ptypes.api.heap.Pin;
import ptypes.api.heap.Space;

/** A pinned commit, with the types that it had. */
final class PinnedSnapshot<R extends Structure> implements Snapshot<R> {
  private final Pin pin;
  private final Bindings bindings;

  private PinnedSnapshot(Pin pin, Program program) {
    this.pin = pin;
    try (Space space = pin.beginRead()) {
      this.bindings = program.bindings(space);
    }
  }

  /** Takes over a pin, and closes it on failure. */
  static <R extends Structure> Snapshot<R> of(Pin pin, Program program) {
    try {
      return new PinnedSnapshot<>(pin, program);
    } catch (RuntimeException | Error e) {
      pin.close();
      throw e;
    }
  }

  @Override
  public <T extends @Nullable Object, X extends Exception> T read(
      Storage.Query<ReadTransaction<R>, T, X> query) throws X {
    return Transactions.read(beginRead(), query);
  }

  @Override
  public Transaction<R> beginRead() {
    Space space = pin.beginRead();
    try {
      return new Transaction<>(space, bindings);
    } catch (Error e) {
      space.close();
      throw e;
    }
  }

  @Override
  public void close() {
    pin.close();
  }
}
