package ptypes.mmap.pager;

/** Tells the writer which old versions are still being read. */
public interface Pins {
  /** Returns the versions that readers in this storage hold, in any order. */
  long[] local();

  /** Returns the oldest version that any other reader holds, or {@code Long.MAX_VALUE}. */
  long oldestForeign();
}
