package ptypes.collections.query;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import ptypes.api.spi.Codec;

/** The order of a column's keys, with null first: the same as in an index. */
public final class KeyOrder implements Comparator<@Nullable Object> {
  private final @Nullable Comparator<Object> comparator;

  KeyOrder(Codec<Object> keys) {
    this.comparator = keys.comparator();
  }

  @Override
  @SuppressWarnings("unchecked") // A codec without a comparator has comparable values.
  public int compare(@Nullable Object left, @Nullable Object right) {
    if (left instanceof Long one && right instanceof Long other) {
      return Long.compare(one, other);
    } else if (left == null || right == null) {
      return Boolean.compare(left != null, right != null);
    }
    return comparator == null
        ? ((Comparable<Object>) left).compareTo(right)
        : comparator.compare(left, right);
  }
}
