package ptypes.cli.browse.grid;

import org.jspecify.annotations.Nullable;

/**
 * One element of a collection.
 *
 * @param position how many come before it in the collection's own order; unknown for one that was
 *     found by an index or a key, and then not needed
 * @param key its key, in a dict
 */
public record Row(long position, @Nullable Object key, Object value) {
  static final long UNKNOWN = -1;
}
