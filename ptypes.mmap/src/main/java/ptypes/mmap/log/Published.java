package ptypes.mmap.log;

import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;
import ptypes.mmap.format.CommitRecord;

/** Finds a commit in the slots while a writer in another process goes on filling them. */
public final class Published {
  private Published() {}

  /**
   * Returns the record of a version that the writer has announced, or of a later one that is known
   * to be committed too. Returns null if the slots hold neither at this instant.
   */
  public static @Nullable CommitRecord find(MemorySegment file, long version) {
    for (int slot = 0; slot < CommitRecord.SLOTS; slot++) {
      if (CommitRecord.peekVersion(file, slot) == version) {
        CommitRecord record = CommitRecord.read(file, slot);
        if (record != null && record.version() == version) {
          return record;
        }
      }
    }
    return findLater(file, version);
  }

  /**
   * A writer that never pauses outruns any one version, but a record proves that those before it
   * were committed. And a seal proves it of a commit whose writer died before announcing it.
   */
  private static @Nullable CommitRecord findLater(MemorySegment file, long version) {
    @Nullable CommitRecord[] records = new CommitRecord[CommitRecord.SLOTS];
    long newest = -1;
    for (int slot = 0; slot < records.length; slot++) {
      CommitRecord record = CommitRecord.read(file, slot);
      records[slot] = record;
      newest = record == null ? newest : Math.max(newest, record.version());
    }
    CommitRecord best = null;
    for (CommitRecord record : records) {
      if (record != null
          && record.version() >= (best == null ? version : best.version())
          && (record.version() < newest || record.isSealed())) {
        best = record;
      }
    }
    return best;
  }
}
