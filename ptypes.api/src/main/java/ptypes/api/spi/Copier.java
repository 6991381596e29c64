package ptypes.api.spi;

/** Carries a container's contents to a new file during compaction. */
public interface Copier {
  /** Returns the old file, which is read-only. */
  Memory source();

  /** Returns the new file. */
  Memory target();

  /**
   * Copies a value, with all that it owns or refers to. It keeps its hash and its order. Structures
   * and containers that it refers to are filled in later, so read them in the source only.
   */
  void slot(Codec<?> codec, long from, long to);

  /** Copies bytes that hold no address. */
  void bytes(long from, long to, long length);
}
