package ptypes.kafka.buffer;

import java.util.List;

/** An entry that moves through distinct keys in order. It starts before the first. */
public abstract class Cursor extends Entry {
  /** Moves to the next entry. After it has returned false, it must not be called again. */
  public abstract boolean advance();

  /** Joins cursors of one direction. Of entries with one key, that of the last cursor wins. */
  public static Cursor merge(List<Cursor> cursors, boolean forward) {
    return cursors.size() == 1 ? cursors.getFirst() : new MergedCursor(cursors, forward);
  }
}
