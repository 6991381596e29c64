package ptypes.collections.index;

import java.util.ArrayList;
import java.util.List;
import ptypes.api.spi.Copier;
import ptypes.api.spi.Memory;
import ptypes.api.spi.Tracer;
import ptypes.collections.tree.Tree;
import ptypes.collections.tree.Tuple;

/** Walks all of a table for the store: to trace it, check it or copy it. */
public final class Upkeep {
  private final StoredRows table;
  private final Memory memory;
  private final Tree<Long> rows;

  public Upkeep(StoredRows table) {
    this.table = table;
    this.memory = table.memory;
    this.rows = table.byNumber();
  }

  private List<IndexLayout> built() {
    return table.indexes().stream().filter(index -> table.directory.treeOf(index) != 0).toList();
  }

  public List<Tree<?>> trees() {
    List<Tree<?>> trees = new ArrayList<>(List.of(rows));
    built().forEach(index -> trees.add(table.builtTree(index)));
    return trees;
  }

  public void trace(Tracer tracer) {
    table.directory.trace(tracer);
    trees().forEach(tree -> tree.trace(tracer));
  }

  public void copy(Copier copier, long to) {
    StoredRows target = table.layout.open(copier.target(), to);
    rows.copy(copier, to);
    target.setLastNumber(table.lastNumber());
    target.setLastId(table.lastId());
    target.directory.list(built());
    built().forEach(index -> table.builtTree(index).copy(copier, target.directory.treeOf(index)));
  }

  /** Returns whether the table has a row under the number that the row says. */
  public boolean holds(long row) {
    long entry = rows.find(table.numberOf(row));
    return entry != Tree.NONE && Entries.row(rows, entry) == row;
  }

  public void check() {
    rows.check(true);
    Entries.forEach(rows, entry -> checkRow(Entries.row(rows, entry), Entries.number(rows, entry)));
    if (table.directory.count() == 0 && rows.size() == 0) {
      return;
    }
    table.indexes().forEach(this::checkIndex);
    if (table.directory.count() != table.indexes().size()) {
      throw memory.corrupt(table.state, "a table has an index that the schema lacks");
    }
  }

  private void checkRow(long row, long number) {
    if (number <= 0 || number > table.lastNumber()) {
      throw memory.corrupt(row, "a table has a row with a number that it never gave");
    }
    if (!table.contains(row) || table.numberOf(row) != number) {
      throw memory.corrupt(row, "a row does not know its place in its table");
    }
  }

  /** Keys are distinct and end in their row's number, so as many right entries as rows are all. */
  private void checkIndex(IndexLayout index) {
    Tree<Tuple> tree = table.builtTree(index);
    tree.check(true);
    long[] covered = {0};
    Entries.forEach(
        rows, entry -> covered[0] += index.covers(memory, Entries.row(rows, entry)) ? 1 : 0);
    require(tree.size() == covered[0], index, table.state, "has more entries than rows, or fewer");
    long[] previous = {Tree.NONE};
    Entries.forEach(
        tree,
        entry -> {
          checkEntry(index, tree, entry, previous[0]);
          previous[0] = entry;
        });
  }

  private void checkEntry(IndexLayout index, Tree<Tuple> tree, long entry, long previous) {
    long row = Entries.row(tree, entry);
    require(table.contains(row) && index.covers(memory, row), index, entry, "has a stray row");
    Tuple key = index.keyOf(memory, row, table.numberOf(row));
    require(tree.compareAt(entry, key) == 0, index, entry, "disagrees with a row");
    if (index.isUnique() && previous != Tree.NONE && !key.hasNull()) {
      require(tree.compareAt(previous, key.edge(false)) < 0, index, entry, "has a value twice");
    }
    if (index.isId() && key.part(0) instanceof Long id) {
      require(id != 0 && id <= table.lastId(), index, entry, "has an id that was never given");
    }
  }

  private void require(boolean holds, IndexLayout index, long address, String otherwise) {
    if (!holds) {
      throw memory.corrupt(address, "the " + index.declaration() + " " + otherwise);
    }
  }
}
