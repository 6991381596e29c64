package ptypes.collections.index;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ptypes.api.spi.Memory;
import ptypes.collections.tree.Cursor;
import ptypes.collections.tree.Tree;
import ptypes.collections.tree.Tuple;

/** Moves a row in the indexes of a field that is being set. */
public final class Update {
  private record Move(Tree<Tuple> tree, Cursor<Tuple> from, Tuple to) {}

  private Update() {}

  /** Does what {@link ptypes.api.rows.TableFormat#update} says. */
  public static void run(
      StoredRows table, long row, String field, @Nullable Object value, Runnable write) {
    Memory memory = table.memory;
    long number = table.numberOf(row);
    List<Move> moves = new ArrayList<>(2);
    for (IndexLayout index : table.indexes()) {
      // A row gets its id before a new index of that field is built.
      Tree<Tuple> tree = index.has(field) && index.covers(memory, row) ? table.tree(index) : null;
      if (tree != null) {
        Cursor<Tuple> from = Entries.locate(tree, index.keyOf(memory, row, number), row);
        Tuple to = index.keyOf(memory, row, number, field, value);
        if (tree.compareAt(from.peek(), to) != 0) {
          refuseIfForbidden(table, index, tree, to);
          moves.add(new Move(tree, from, to));
        }
      }
    }
    memory.beginChange();
    for (Move move : moves) {
      move.from.remove();
      Entries.insert(move.tree, move.tree.after(move.to), move.to, row);
    }
    write.run();
    memory.endChange();
  }

  private static void refuseIfForbidden(
      StoredRows table, IndexLayout index, Tree<Tuple> tree, Tuple key) {
    if (index.isId()) {
      throw new IllegalStateException(
          "The %s of a row cannot change while it is in %s"
              .formatted(index.columns().getFirst().name(), table.name()));
    }
    long rival = index.isUnique() ? index.rivalAt(tree, tree.after(key), key) : 0;
    if (rival != 0) {
      throw table.duplicate(index, rival, key);
    }
  }
}
