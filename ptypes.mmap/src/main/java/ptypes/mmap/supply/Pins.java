package ptypes.mmap.supply;

/** What holds old pages back: readers, and the commit that a power cut would return to. */
public interface Pins {
  /** Returns the versions, besides the latest, whose pages may not be reused. */
  Pinned pinned();

  /** Returns the newest version that is known to be on the disk. */
  long flushedVersion();

  /** Makes the latest version the flushed one. */
  void flush();
}
