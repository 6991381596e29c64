package ptypes.api.heap;

/** A hold on one commit, from which any thread can begin read transactions. Thread-safe. */
public interface Pin extends AutoCloseable {
  /** Begins a transaction on that commit, which may outlive this. */
  Space beginRead();

  /** Lets go of the commit. Does nothing a second time. */
  @Override
  void close();
}
