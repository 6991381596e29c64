package ptypes.mmap.pager;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ptypes.mmap.supply.Pinned;

/**
 * Supplies each draft with the top array of its {@linkplain Pages cache}, which has an element for
 * each MiB of the store. Copying that would make a commit cost in proportion to the file. So the
 * array of a recent commit that nobody reads any more is brought up to date instead.
 */
final class Directories {
  private static final int REMEMBERED = 16;

  /** Consecutive commits, the latest last. */
  private final List<Commit> recent = new ArrayList<>();

  /** The array of a draft that was rolled back, which is right for the latest commit. */
  private int @Nullable [][] spare;

  private static final class Commit {
    final long version;
    final int[] changedLeaves;
    int @Nullable [][] places;

    Commit(long version, int[] changedLeaves, int[][] places) {
      this.version = version;
      this.changedLeaves = changedLeaves;
      this.places = places;
    }
  }

  static int[][] resized(int[][] places, int leaves) {
    int[][] copy = Arrays.copyOf(places, leaves);
    Arrays.fill(copy, Math.min(places.length, leaves), leaves, Pages.UNKNOWN_LEAF);
    return copy;
  }

  /** Returns an array of the draft's own that is right for the latest commit. */
  int[][] take(Snapshot latest, Pinned pinned) {
    int[][] places = spare;
    spare = null;
    int changes = 0;
    for (int i = recent.size() - 2; places == null && i >= 0; i--) {
      Commit commit = recent.get(i);
      changes += recent.get(i + 1).changedLeaves.length;
      if (changes > latest.places.length / 4) {
        break;
      }
      int[][] old = commit.places;
      if (old != null && old.length == latest.places.length && !pinned.contains(commit.version)) {
        commit.places = null;
        for (int later = i + 1; later < recent.size(); later++) {
          restore(old, recent.get(later).changedLeaves, latest);
        }
        places = old;
      }
    }
    return places == null ? latest.places.clone() : places;
  }

  private static void restore(int[][] places, int[] leaves, Snapshot snapshot) {
    for (int leaf : leaves) {
      places[leaf] = snapshot.places[leaf];
    }
  }

  void commit(Snapshot next, int[] changedLeaves) {
    if (recent.size() == REMEMBERED) {
      recent.removeFirst();
    }
    recent.add(new Commit(next.version(), changedLeaves, next.places));
  }

  void rollBack(int[][] places, int[] changedLeaves, Snapshot base) {
    if (places.length == base.places.length) {
      restore(places, changedLeaves, base);
      spare = places;
    }
  }
}
