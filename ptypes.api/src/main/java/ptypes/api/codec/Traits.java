package ptypes.api.codec;

import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import ptypes.api.Type;

/**
 * What holds of a {@link Composite} if it holds of all its parts, however deep. It is found on
 * first use, since a part may be of the same type, and without a lock: all threads find the same.
 */
final class Traits {
  private static final int KNOWN = 1;
  private static final int ORDERED = 2;
  private static final int AGREES_WITH_EQUALS = 4;

  private int bits;

  boolean isOrdered(SlotCodec whole) {
    return has(whole, ORDERED);
  }

  boolean agreesWithEquals(SlotCodec whole) {
    return has(whole, AGREES_WITH_EQUALS);
  }

  private boolean has(SlotCodec whole, int trait) {
    int known = bits;
    if (known == 0) {
      known = find(whole);
      bits = known;
    }
    return (known & trait) != 0;
  }

  private static int find(SlotCodec whole) {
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
    return KNOWN | (ordered ? ORDERED : 0) | (agrees ? AGREES_WITH_EQUALS : 0);
  }
}
