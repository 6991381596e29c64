package ptypes.api.heap;

/** Hears what a write transaction does that bears on the collection of garbage. */
public interface Watcher {
  /** Hears that a block is in use that may have been unreachable. */
  void regained(long address);

  /** Hears that a reference has been overwritten or removed. */
  void dropped(Space space);
}
