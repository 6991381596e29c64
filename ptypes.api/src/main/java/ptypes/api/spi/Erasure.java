package ptypes.api.spi;

/**
 * Rids one container of all traces of what has been removed from it, for {@link
 * ptypes.api.Storage#vacuum}. Blocks that it has freed are the store's business.
 *
 * <p>Each step may run in another write transaction, and the program may change the container in
 * between. So remember a position that survives that, not an address. What is removed meanwhile may
 * be left for the next vacuum.
 */
@FunctionalInterface
public interface Erasure {
  /** For a container that keeps no such traces. */
  Erasure NOTHING = (_, _) -> false;

  /**
   * Erases about a page's worth, with {@link Memory#erase}, and returns whether there is more. The
   * container's contents must stay as they are.
   */
  boolean step(Memory memory, long state);
}
