package ptypes.collections.sorted;

import ptypes.api.spi.Container;
import ptypes.api.spi.Memory;

/** A view of all of a tree, in rising order, which therefore stands for the stored object. */
interface RangeContainer extends Container {
  Range range();

  @Override
  default Memory memory() {
    return range().memory;
  }

  @Override
  default long state() {
    return range().tree.state();
  }
}
