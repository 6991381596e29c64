package ptypes.api.codec;

import java.util.List;

/** A codec whose values are made of others, and may be made of their own type again. */
interface Composite {
  List<SlotCodec> parts();

  /** Returns whether its values have an order, provided that their parts do. */
  boolean keepsOrder();

  /** Returns whether its values' {@code equals} can be trusted, provided that their parts' can. */
  boolean keepsEquals();
}
