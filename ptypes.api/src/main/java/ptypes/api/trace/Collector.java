package ptypes.api.trace;

import ptypes.api.binding.Bindings;
import ptypes.api.catalog.Anchor;
import ptypes.api.codec.StringRegistry;
import ptypes.api.heap.Space;

/**
 * Frees what the root does not reach, by marking and sweeping inside a write transaction. Readers
 * keep their snapshots, so none of them is a root.
 */
public final class Collector {
  private static final long MIN_GROWTH = 32 << 10;

  private Collector() {}

  /**
   * Returns whether the store has grown by enough, since the last collection, to pay for the next:
   * by a quarter if there is reason to expect garbage, and otherwise by half.
   */
  public static boolean isDue(Space space) {
    long before = space.getLong(Anchor.COLLECTED_SIZE);
    boolean dropped = space.getLong(Anchor.DROPPED_REFERENCE) != 0;
    boolean likely = dropped || space.getLong(Anchor.FOUND_GARBAGE) != 0;
    return space.usedBytes() - before > Math.max(MIN_GROWTH, before / (likely ? 4 : 2))
        || (dropped && space.isShortOfSpace());
  }

  /** Collects, and returns the bytes freed. No object of the transaction may be in use. */
  public static long collect(Space space, Bindings bindings) {
    long before = space.usedBytes();
    try (Walk walk = new Walk(space, bindings)) {
      walk.run();
      StringRegistry.prune(space, walk.marks::isMarked, walk);
      space.sweep(walk.marks::isMarked);
    }
    long freed = before - space.usedBytes();
    space.putLong(Anchor.COLLECTED_SIZE, space.usedBytes());
    space.putLong(Anchor.FOUND_GARBAGE, freed > 0 ? 1 : 0);
    space.putLong(Anchor.DROPPED_REFERENCE, 0);
    return freed;
  }
}
