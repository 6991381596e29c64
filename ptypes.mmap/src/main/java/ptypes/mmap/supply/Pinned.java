package ptypes.mmap.supply;

import java.util.Arrays;

/** A set of versions whose pages may not be reused: single ones, and all from some version on. */
public final class Pinned {
  private long[] versions = new long[4];
  private int count;
  private boolean sorted = true;
  private long allFrom = Long.MAX_VALUE;

  public void add(long version) {
    if (count == versions.length) {
      versions = Arrays.copyOf(versions, 2 * count);
    }
    sorted &= count == 0 || versions[count - 1] <= version;
    versions[count++] = version;
  }

  /** Adds a version and all later ones. */
  public void addFrom(long version) {
    allFrom = Math.min(allFrom, version);
  }

  /** Returns the oldest pinned version, or {@link Long#MAX_VALUE}. */
  public long oldest() {
    long oldest = allFrom;
    for (int i = 0; i < count; i++) {
      oldest = Math.min(oldest, versions[i]);
    }
    return oldest;
  }

  public boolean contains(long version) {
    return newestUpTo(version) == version;
  }

  /** Returns the newest pinned version that is no newer than this one, or -1. */
  public long newestUpTo(long version) {
    if (version >= allFrom) {
      return version;
    }
    if (!sorted) {
      Arrays.sort(versions, 0, count);
      sorted = true;
    }
    int index = Arrays.binarySearch(versions, 0, count, version);
    if (index >= 0) {
      return version;
    }
    return ~index == 0 ? -1 : versions[~index - 1];
  }
}
