package ptypes.collections.index;

import java.util.function.LongConsumer;
import ptypes.collections.tree.Cursor;
import ptypes.collections.tree.Tree;

/** The entries of all of a table's trees, whose keys end in a row's number and which lead to it. */
public final class Entries {
  private Entries() {}

  public static long number(Tree<?> tree, long entry) {
    return tree.memory().getLong(tree.plainBytes(entry) - Long.BYTES);
  }

  public static long row(Tree<?> tree, long entry) {
    long row = tree.memory().getLong(tree.valueSlot(entry));
    if (row == 0) {
      throw tree.memory().corrupt(entry, "an entry of a table leads to no row");
    }
    return row;
  }

  /** Adds an entry at a place that is fresh from a search for its key. */
  static <K> void insert(Tree<K> tree, Cursor<K> place, K key, long row) {
    tree.memory().putLong(tree.valueSlot(place.insert(key)), row);
  }

  /** Returns the place before the entry that a row must have. */
  static <K> Cursor<K> locate(Tree<K> tree, K key, long row) {
    Cursor<K> place = tree.after(key);
    long entry = place.previous();
    if (entry == Tree.NONE || row(tree, entry) != row) {
      throw tree.memory().corrupt(row, "a row is missing from its table or from an index");
    }
    return place;
  }

  /** Hands over each entry of a tree that does not change meanwhile. */
  static <K> void forEach(Tree<K> tree, LongConsumer action) {
    Cursor<K> cursor = tree.at(0);
    for (long left = tree.size(); left > 0; left--) {
      action.accept(cursor.counted(cursor.next()));
    }
  }
}
