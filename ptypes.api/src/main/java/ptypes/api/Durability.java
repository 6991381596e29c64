package ptypes.api;

/** What a commit has survived by the time it returns. A commit is atomic under either. */
public enum Durability {
  /** Every commit is flushed to the disk and survives a power cut. The default. */
  SYNC,

  /**
   * Commits are not flushed, except now and then to keep the file small. They survive the death of
   * the process; after a power cut the store is whole, at the last {@link Storage#sync()} or later.
   */
  RELAXED
}
