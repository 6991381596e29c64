package ptypes.api.trace;

import ptypes.api.binding.Bindings;
import ptypes.api.codec.StringRegistry;
import ptypes.api.heap.Space;

/**
 * Frees what the root does not reach, by marking and sweeping inside one write transaction. Readers
 * keep their snapshots, so none of them is a root. A {@link Cycle} does the same beside the
 * writers.
 */
public final class Collector {
  private Collector() {}

  /**
   * Collects, and returns the bytes freed. No object of the transaction may be in use, and any
   * cycle must have been cancelled.
   */
  public static long collect(Space space, Bindings bindings) {
    long before = space.usedBytes();
    try (Walk walk = new Marker(space, bindings)) {
      walk.run();
      StringRegistry.prune(space, walk.marks::isMarked, walk);
      space.sweep(walk.marks::isMarked);
    }
    long freed = before - space.usedBytes();
    Arrears.settle(space, space.usedBytes(), freed > 0, 0);
    return freed;
  }
}
