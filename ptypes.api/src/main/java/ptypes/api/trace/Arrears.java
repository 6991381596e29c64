package ptypes.api.trace;

import ptypes.api.catalog.Anchor;
import ptypes.api.heap.Space;

/**
 * What has happened to a store since its last collection, as its anchor tells.
 *
 * @param used the bytes in use
 * @param live the bytes that the last collection left
 * @param drops about how many references have been dropped since, and zero only if none has
 * @param foundGarbage whether that collection freed anything
 */
public record Arrears(long used, long live, long drops, boolean foundGarbage) {
  private static final long MIN_GROWTH = 32 << 10;
  private static final long MIN_DROPS = 1024;
  private static final long QUICKLY_MARKED = 8 << 20;

  public static Arrears of(Space space) {
    return new Arrears(
        space.usedBytes(),
        space.getLong(Anchor.COLLECTED_SIZE),
        space.getLong(Anchor.DROPPED_REFERENCE),
        space.getLong(Anchor.FOUND_GARBAGE) != 0);
  }

  /** Records the end of a collection. */
  static void settle(Space space, long live, boolean foundGarbage, long dropsSince) {
    space.putLong(Anchor.COLLECTED_SIZE, live);
    space.putLong(Anchor.FOUND_GARBAGE, foundGarbage ? 1 : 0);
    space.putLong(Anchor.DROPPED_REFERENCE, dropsSince);
  }

  public static void addDrops(Space space, long drops) {
    space.putLong(Anchor.DROPPED_REFERENCE, space.getLong(Anchor.DROPPED_REFERENCE) + drops);
  }

  /**
   * Returns whether a writer should wait for a collection rather than let the store swell. A load
   * need not, where that would take long and is likely to find nothing.
   */
  public boolean isWorthAWait() {
    return expectsGarbage() || used < QUICKLY_MARKED;
  }

  private boolean expectsGarbage() {
    return drops != 0 || foundGarbage;
  }

  /** Returns the growth that pays for a collection, and by which one must have freed something. */
  private long allowance() {
    return Math.max(MIN_GROWTH, live / (expectsGarbage() ? 4 : 2));
  }

  /** Returns whether the store has grown by all that it may. */
  public boolean isOverdue() {
    return used - live > allowance();
  }

  /** Returns whether a collection beside the writers has to start, to be in time. */
  public boolean isNearlyOverdue() {
    return used - live > allowance() / 3 * 2;
  }

  /** Returns how much the store may grow during a collection that starts now: the last third. */
  public long headroom() {
    return used / 14;
  }

  /** Returns whether the dropped references, at so many bytes each, held a quarter of the store. */
  public boolean hasDroppedMuch(long bytesPerDrop) {
    return drops >= Math.max(MIN_DROPS, used / 4 / bytesPerDrop);
  }

  /** Returns whether there have been enough drops to learn what one of them frees. */
  public boolean hasDroppedMany() {
    return drops >= MIN_DROPS;
  }
}
