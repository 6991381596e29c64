package ptypes.benchmarks.store.table;

import java.nio.file.Path;

/**
 * Where a table is kept and how it commits.
 *
 * @param entries its final size, for a contender that cannot do without knowing it
 */
public record Place(Path folder, int entries, Commits commits) {
  /** What the table will be asked to commit. */
  public enum Commits {
    /** One flushed load, or nothing. */
    BULK,
    /** Small updates that each survive a power cut. */
    SYNC,
    /** Small updates that each survive the death of the process. */
    RELAXED
  }

  public boolean flushes() {
    return commits != Commits.RELAXED;
  }

  public Path file(String name) {
    return folder.resolve(name);
  }
}
