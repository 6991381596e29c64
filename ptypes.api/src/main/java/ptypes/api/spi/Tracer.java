package ptypes.api.spi;

/** Learns what a container holds, for collection, checking and accounting. */
public interface Tracer {
  /**
   * Reports a block from {@link Memory#allocate}. Call this before reading the block: a walk over
   * damaged links then ends in an exception, never in a loop.
   *
   * @param size how many of its bytes the container relies on
   * @throws ptypes.api.CorruptStorageException if there is no such block, or it was reported before
   */
  void block(long address, long size);

  /**
   * Returns whether slots of this codec are worth reporting. Those that are not {@linkplain
   * Codec#isPlain() plain} always are; a check also decodes the others.
   */
  default boolean wants(Codec<?> codec) {
    return !codec.isPlain();
  }

  /** Reports a slot that holds a value. May be left out unless the tracer {@link #wants} it. */
  void slot(Codec<?> codec, long slot);
}
