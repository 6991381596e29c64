package ptypes.collections.tree;

import org.jspecify.annotations.Nullable;

/**
 * The key of an index's entry, or a place between entries. It has a part for each column, which is
 * null or as {@link ptypes.api.rows.Column#keyIn} gives it, and the number of its row. A place may
 * have fewer parts, and is before or after all the keys that start with them.
 */
public final class Tuple {
  static final long BEFORE = Long.MIN_VALUE;
  static final long AFTER = Long.MAX_VALUE;

  final @Nullable Object[] parts;
  final long number;

  /** Takes over the array. */
  public Tuple(@Nullable Object[] parts, long number) {
    this.parts = parts;
    this.number = number;
  }

  /** Returns the place before, or after, the keys that start with these parts. */
  public static Tuple place(@Nullable Object[] parts, boolean after) {
    return new Tuple(parts, after ? AFTER : BEFORE);
  }

  public @Nullable Object part(int column) {
    return parts[column];
  }

  /** Returns the place before, or after, all the keys with the same parts. */
  public Tuple edge(boolean after) {
    return place(parts, after);
  }

  public boolean hasNull() {
    for (Object part : parts) {
      if (part == null) {
        return true;
      }
    }
    return false;
  }
}
