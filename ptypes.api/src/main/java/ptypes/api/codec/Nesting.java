package ptypes.api.codec;

/**
 * How deep a thread is within a value. A type may contain itself, and without a bound such a value
 * could overflow the stack of whoever reads, checks or collects it.
 */
final class Nesting implements AutoCloseable {
  /** The most collections and sealed types that a value may have within each other. */
  static final int MAX_DEPTH = 100;

  private static final ThreadLocal<int[]> DEPTH = ThreadLocal.withInitial(() -> new int[1]);

  private final int[] counter = DEPTH.get();
  private final int depth = ++counter[0];

  boolean isTooDeepToStore() {
    return depth > MAX_DEPTH;
  }

  /** Leaves room for a record's constructor to read another value. */
  boolean isTooDeepToRead() {
    return depth > 2 * MAX_DEPTH;
  }

  @Override
  public void close() {
    counter[0] = depth - 1;
  }
}
