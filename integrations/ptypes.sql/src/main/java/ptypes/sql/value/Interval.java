package ptypes.sql.value;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ptypes.api.DynamicStructure;

/** The stored values between two bounds. A null bound leaves that end open. */
public record Interval(
    @Nullable Object from, boolean fromInclusive, @Nullable Object to, boolean toInclusive) {

  public static final Interval ALL = new Interval(null, false, null, false);

  /** It is never to be intersected, since its bounds are of no stored type. */
  public static final Interval EMPTY = new Interval(0, false, 0, false);

  public static Interval of(Object only) {
    return of(only, only);
  }

  public static Interval of(Object first, Object last) {
    return new Interval(first, true, last, true);
  }

  /** Returns what two lists of ascending intervals have in common. */
  public static List<Interval> intersect(List<Interval> some, List<Interval> others) {
    List<Interval> common = new ArrayList<>();
    for (Interval one : some) {
      for (Interval other : others) {
        Interval both = one.intersect(other);
        if (!both.isEmpty()) {
          common.add(both);
        }
      }
    }
    return common;
  }

  private Interval intersect(Interval other) {
    int starts = from == null ? -1 : other.from == null ? 1 : compare(from, other.from);
    int ends = to == null ? 1 : other.to == null ? -1 : compare(to, other.to);
    Interval later = starts > 0 || (starts == 0 && !fromInclusive) ? this : other;
    Interval earlier = ends < 0 || (ends == 0 && !toInclusive) ? this : other;
    return new Interval(later.from, later.fromInclusive, earlier.to, earlier.toInclusive);
  }

  public boolean isEmpty() {
    int order = from == null || to == null ? -1 : compare(from, to);
    return order > 0 || (order == 0 && !(fromInclusive && toInclusive));
  }

  /** Returns the one value in this interval, or null if it may have more. */
  public @Nullable Object only() {
    return from != null && to != null && compare(from, to) == 0 ? from : null;
  }

  @SuppressWarnings("unchecked") // Both are of one stored type, which has an order.
  private static int compare(Object left, Object right) {
    return switch (left) {
      case byte[] bytes -> Arrays.compareUnsigned(bytes, (byte[]) right);
      case DynamicStructure one -> Long.compare(one.id(), ((DynamicStructure) right).id());
      default -> ((Comparable<Object>) left).compareTo(right);
    };
  }
}
