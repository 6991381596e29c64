package ptypes.mmap.pager;

/** Tells the writer which old versions are still being read. */
public interface Pins {
  /** Returns the versions that readers in this storage hold, in any order. */
  long[] local();

  /** Adds the versions that all other readers hold. */
  void addForeign(Pinned pinned);
}
