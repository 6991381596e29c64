package ptypes.mmap.pager;

import ptypes.mmap.format.CommitRecord;

/**
 * The sum of the {@linkplain PageHash hashes} of those pages of a commit that may not be on the
 * disk yet. It is kept in parts, by the version that wrote the pages, so that a flush can take its
 * own part away.
 */
final class Digest {
  static final Digest NONE = new Digest(0, 0);

  private final long flushed;

  /** For each part, the newest version that it counts. They ascend. */
  private final long[] lastBirths;

  private final int[] sums;

  private Digest(long flushed, int parts) {
    this.flushed = flushed;
    this.lastBirths = new long[parts];
    this.sums = new int[parts];
  }

  /**
   * Starts the digest of the commit after this one.
   *
   * @param flushesLag whether a flush may end on a commit that is not the latest. If not, all older
   *     parts can be joined, and their number stays small however many commits go unflushed.
   */
  Digest next(long version, long nowFlushed, boolean flushesLag) {
    int first = 0;
    while (first < sums.length && lastBirths[first] <= nowFlushed) {
      first++;
    }
    int kept = flushesLag ? sums.length - first : Math.min(sums.length - first, 1);
    Digest next = new Digest(nowFlushed, kept + 1);
    for (int part = first; part < sums.length; part++) {
      int to = Math.min(part - first, kept - 1);
      next.lastBirths[to] = lastBirths[part];
      next.sums[to] += sums[part];
    }
    next.lastBirths[kept] = version;
    return next;
  }

  /** Returns whether a page of this age is part of the sum. */
  boolean counts(long birth) {
    return birth > flushed;
  }

  void add(int hash) {
    sums[sums.length - 1] += hash;
  }

  /** Takes away a page that {@link #counts}. */
  void remove(int hash, long birth) {
    int part = sums.length - 1;
    while (part > 0 && lastBirths[part - 1] >= birth) {
      part--;
    }
    sums[part] -= hash;
  }

  CommitRecord.Proof proof(long salt) {
    int total = 0;
    for (int sum : sums) {
      total += sum;
    }
    return new CommitRecord.Proof(flushed, salt, total);
  }
}
