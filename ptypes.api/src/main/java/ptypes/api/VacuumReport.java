package ptypes.api;

import java.util.List;

/** What {@link Storage#vacuum()} did. */
public interface VacuumReport {
  /** Returns the length that the file had before. */
  long bytesBefore();

  /** Returns the length that the file has now. */
  long bytesAfter();

  /**
   * Returns how many bytes were neither erased nor given back, because a reader that was open
   * before the vacuum still sees them. If this is not zero, vacuum again once that reader has
   * ended.
   */
  long bytesKeptForReaders();

  /**
   * Returns false where the system cannot shorten a file that is mapped, as Windows cannot. The
   * free pages have then been erased, and stay in the file for later commits.
   */
  boolean canShorten();

  /**
   * Returns the types of the containers whose plug-ins cannot erase. What was removed from such a
   * container may still be in the blocks that it owns, until the store is compacted.
   */
  List<String> unerasedTypes();
}
