package ptypes.api.trace;

import java.util.function.Consumer;
import java.util.function.Predicate;
import ptypes.api.heap.Heap;
import ptypes.api.heap.Space;

/**
 * Does long work in write transactions so short that writers hardly notice them.
 *
 * @param maxItems how many items of work a transaction takes, if it has the time
 * @param pause is run before each transaction, outside it
 * @param preparation is given each transaction first
 */
record Slices(Heap heap, int maxItems, Runnable pause, Consumer<Space> preparation) {
  private static final long MAX_NANOS = 2_000_000;
  private static final int ITEMS_PER_LOOK_AT_THE_CLOCK = 16;

  /** Calls {@code item} until it returns false. */
  void repeat(Predicate<Space> item) {
    for (boolean more = true; more; ) {
      pause.run();
      try (Space space = heap.beginWrite()) {
        preparation.accept(space);
        more = fill(space, item);
        space.commit();
      }
    }
  }

  void once(Consumer<Space> work) {
    repeat(
        space -> {
          work.accept(space);
          return false;
        });
  }

  private boolean fill(Space space, Predicate<Space> item) {
    long start = System.nanoTime();
    for (int done = 1; item.test(space); done++) {
      if (done == maxItems
          || (done % ITEMS_PER_LOOK_AT_THE_CLOCK == 0 && System.nanoTime() - start > MAX_NANOS)) {
        return true;
      }
    }
    return false;
  }
}
