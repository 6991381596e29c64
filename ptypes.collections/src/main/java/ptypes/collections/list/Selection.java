package ptypes.collections.list;

import org.jspecify.annotations.Nullable;
import ptypes.collections.Slice;

/** The indexes that a slice selects from a list of a known size. */
record Selection(int first, int step, int count) {
  static Selection of(Slice slice, int size) {
    int step = slice.step();
    // Going backwards, "past the end" is -1.
    int origin = step > 0 ? 0 : size - 1;
    int end = step > 0 ? size : -1;
    int start = resolve(slice.start(), size, origin, end);
    int stop = resolve(slice.stop(), size, end, origin);
    return new Selection(start, step, Math.max(0, Math.ceilDiv(stop - start, step)));
  }

  /** Returns a bound as an index between {@code absent} and {@code opposite}. */
  private static int resolve(@Nullable Integer bound, int size, int absent, int opposite) {
    if (bound == null) {
      return absent;
    }
    int index = bound < 0 ? bound + size : bound;
    return Math.clamp(index, Math.min(absent, opposite), Math.max(absent, opposite));
  }

  int index(int i) {
    return first + i * step;
  }

  int lowest() {
    return step > 0 ? first : index(count - 1);
  }

  int highest() {
    return step > 0 ? index(count - 1) : first;
  }
}
