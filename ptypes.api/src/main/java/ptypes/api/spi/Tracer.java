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

  /** Reports a slot that holds a value. May be left out if the codec {@link Codec#isPlain()}. */
  void slot(Codec<?> codec, long slot);
}
