package ptypes.collections;

import org.jspecify.annotations.Nullable;

/**
 * A selection from a {@link PList}, as Python writes {@code list[start:stop:step]}.
 *
 * <p>A negative bound counts from the end, and one that is out of range is clipped.
 *
 * {@snippet :
 * list.slice(Slice.of(1, -1));      // all but the first and the last
 * list.slice(Slice.from(-3));       // the last three
 * list.slice(Slice.all().by(-1));   // all, backwards
 * }
 *
 * @param start the first index, or null to start at the end that the step leads away from
 * @param stop the index to stop short of, or null to go through to the other end
 * @param step the distance from one index to the next; negative to go backwards
 */
public record Slice(@Nullable Integer start, @Nullable Integer stop, int step) {
  /**
   * Checks the step.
   *
   * @throws IllegalArgumentException if it is zero
   */
  public Slice {
    if (step == 0) {
      throw new IllegalArgumentException("The step of a slice cannot be zero");
    }
  }

  /** Returns {@code [:]}, which selects every element. */
  public static Slice all() {
    return new Slice(null, null, 1);
  }

  /** Returns {@code [start:stop]}. */
  public static Slice of(int start, int stop) {
    return new Slice(start, stop, 1);
  }

  /** Returns {@code [start:]}. */
  public static Slice from(int start) {
    return new Slice(start, null, 1);
  }

  /** Returns {@code [:stop]}. */
  public static Slice until(int stop) {
    return new Slice(null, stop, 1);
  }

  /**
   * Returns a slice with these bounds and another step.
   *
   * @throws IllegalArgumentException if the step is zero
   */
  public Slice by(int step) {
    return new Slice(start, stop, step);
  }

  /** Returns the slice in Python's notation, such as {@code [1:-1]} or {@code [::2]}. */
  @Override
  public String toString() {
    String bounds = (start == null ? "" : start) + ":" + (stop == null ? "" : stop);
    return "[" + bounds + (step == 1 ? "" : ":" + step) + "]";
  }
}
