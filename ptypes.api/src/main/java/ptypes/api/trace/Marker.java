package ptypes.api.trace;

import ptypes.api.binding.Bindings;
import ptypes.api.heap.Space;
import ptypes.api.spi.Codec;

/**
 * The collector's walk. It visits what a slot leads to at once, while that is in the processor's
 * cache; nor do all the elements of a large container then wait on the stack.
 */
class Marker extends Walk {
  private static final int MAX_NESTING = 8;

  private int nesting;

  Marker(Space space, Bindings bindings) {
    super(space, bindings);
  }

  @Override
  public void slot(Codec<?> codec, long slot) {
    long waiting = pending.size();
    super.slot(codec, slot);
    if (nesting < MAX_NESTING) {
      nesting++;
      visitAllBut(waiting);
      nesting--;
    }
  }
}
