package ptypes.api.codec;

import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import ptypes.api.Type;

/** A codec whose values are made of others, and may be made of their own type again. */
interface Composite {
  List<SlotCodec> parts();

  /** Returns whether its values have an order, provided that their parts do. */
  boolean keepsOrder();

  /** Returns whether its values' {@code equals} can be trusted, provided that their parts' can. */
  boolean keepsEquals();

  /** What holds of a value if it holds of all its parts, however deep. */
  record Traits(boolean isOrdered, boolean agreesWithEquals) {
    static Traits of(SlotCodec whole) {
      boolean ordered = true;
      boolean agrees = true;
      Set<Type> seen = new HashSet<>();
      Queue<SlotCodec> pending = new ArrayDeque<>(List.of(whole));
      while (!pending.isEmpty()) {
        SlotCodec codec = pending.remove();
        if (!(codec instanceof Composite composite)) {
          ordered &= codec.isOrdered();
          agrees &= codec.agreesWithEquals();
        } else if (seen.add(codec.type())) {
          ordered &= composite.keepsOrder();
          agrees &= composite.keepsEquals();
          pending.addAll(composite.parts());
        }
      }
      return new Traits(ordered, agrees);
    }
  }
}
