package ptypes.collections.index;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.LongConsumer;
import ptypes.api.SchemaException;
import ptypes.api.spi.Memory;
import ptypes.collections.tree.Cursor;
import ptypes.collections.tree.Tree;
import ptypes.collections.tree.Tuple;

/** Builds a table's new indexes, a row at a time, so that the heap's size does not matter. */
public final class Reindexing {
  private static final int EXAMPLES = 5;

  private final StoredRows table;
  private final Memory memory;
  private final Tree<Long> rows;
  private final Set<String> examples = new LinkedHashSet<>();
  private long duplicates;

  private Reindexing(StoredRows table) {
    this.table = table;
    this.memory = table.memory;
    this.rows = table.byNumber();
  }

  /** Does what {@link ptypes.api.rows.TableFormat#reindex} says. */
  public static void run(StoredRows table) {
    List<IndexLayout> kept = new ArrayList<>();
    List<IndexLayout> added = new ArrayList<>();
    for (IndexLayout index : table.indexes()) {
      (table.directory.treeOf(index) == 0 ? added : kept).add(index);
    }
    Reindexing reindexing = new Reindexing(table);
    table.memory.beginChange();
    table.directory.list(kept);
    List<IndexLayout> ids = added.stream().filter(IndexLayout::isId).toList();
    ids.forEach(reindexing::noteIds);
    ids.forEach(reindexing::giveIds);
    table.directory.list(table.indexes());
    added.forEach(reindexing::build);
    table.memory.endChange();
  }

  private void forEachRow(IndexLayout index, LongConsumer action) {
    Entries.forEach(
        rows,
        entry -> {
          long row = Entries.row(rows, entry);
          if (index.covers(memory, row)) {
            action.accept(row);
          }
        });
  }

  private long idOf(IndexLayout index, long row) {
    return (Long) Objects.requireNonNull(index.columns().getFirst().keyIn(memory, row));
  }

  private void noteIds(IndexLayout index) {
    forEachRow(index, row -> table.setLastId(Math.max(table.lastId(), idOf(index, row))));
  }

  private void giveIds(IndexLayout index) {
    forEachRow(
        index,
        row -> {
          if (idOf(index, row) == 0) {
            table.setLastId(Addition.nextId(table));
            index.columns().getFirst().set(memory, row, table.lastId());
          }
        });
  }

  private void build(IndexLayout index) {
    Tree<Tuple> tree = table.builtTree(index);
    forEachRow(
        index,
        row -> {
          Tuple key = index.keyOf(memory, row, table.numberOf(row));
          Cursor<Tuple> place = tree.after(key);
          if (index.rivalAt(tree, place, key) == 0) {
            Entries.insert(tree, place, key, row);
          } else {
            noteDuplicate(index, row);
          }
        });
    if (duplicates > 0) {
      throw new SchemaException(
          "The %s cannot be built: in %s, %d %s what an earlier one has, such as\n  %s\nThe file is unchanged. Change or remove them first"
              .formatted(
                  index.declaration(),
                  table.name(),
                  duplicates,
                  duplicates == 1 ? "row repeats" : "rows repeat",
                  String.join("\n  ", examples)));
    }
  }

  private void noteDuplicate(IndexLayout index, long row) {
    duplicates++;
    if (examples.size() < EXAMPLES) {
      examples.add(index.describe(memory, row));
    }
  }
}
