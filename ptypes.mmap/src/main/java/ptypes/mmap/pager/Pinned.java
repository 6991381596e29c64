package ptypes.mmap.pager;

import java.util.Arrays;

/** A set of versions whose pages may not be reused: single ones, and all from some version on. */
public final class Pinned {
  private long[] versions;
  private long allFrom = Long.MAX_VALUE;

  Pinned(long[] versions) {
    this.versions = versions;
  }

  public void add(long version) {
    versions = Arrays.copyOf(versions, versions.length + 1);
    versions[versions.length - 1] = version;
  }

  /** Adds a version and all later ones. */
  public void addFrom(long version) {
    allFrom = Math.min(allFrom, version);
  }

  /** Returns the single versions in ascending order. */
  long[] versions() {
    Arrays.sort(versions);
    return versions;
  }

  long allFrom() {
    return allFrom;
  }
}
