package ptypes.kafka.buffer;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The keys from {@code low} up to but not including {@code high}, in one direction. */
public final class Span {
  public static final Span ALL = new Span(new byte[0], null, true);

  public final byte[] low;

  /** Null if there is no upper bound. */
  public final byte @Nullable [] high;

  public final boolean forward;

  public Span(byte[] low, byte @Nullable [] high, boolean forward) {
    this.low = low;
    this.high = high;
    this.forward = forward;
  }

  /** Returns the least key that is greater than {@code key}. */
  public static byte[] after(byte[] key) {
    return Arrays.copyOf(key, key.length + 1);
  }

  /** Returns the least key that is greater than all with this prefix, if there is one. */
  public static byte @Nullable [] afterAll(byte[] prefix) {
    for (int i = prefix.length - 1; i >= 0; i--) {
      if (prefix[i] != -1) {
        byte[] bound = Arrays.copyOf(prefix, i + 1);
        bound[i]++;
        return bound;
      }
    }
    return null;
  }

  public boolean isBelow(Entry entry) {
    return entry.compareKey(low) < 0;
  }

  public boolean isAbove(Entry entry) {
    return high != null && entry.compareKey(high) >= 0;
  }
}
