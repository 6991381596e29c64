package ptypes.collections.index;

import java.util.List;
import org.jspecify.annotations.Nullable;
import ptypes.api.rows.RowType;
import ptypes.api.spi.Memory;
import ptypes.collections.DuplicateKeyException;
import ptypes.collections.tree.Tree;
import ptypes.collections.tree.Tuple;

/** One table in one transaction. It caches nothing, so several may be open on one state. */
public final class StoredRows {
  final TableLayout layout;
  final Memory memory;
  final long state;
  final Directory directory;
  private final Tree<Long> byNumber;

  /** A container that is a table. */
  public interface Holder {
    StoredRows rows();
  }

  StoredRows(TableLayout layout, Memory memory, long state) {
    this.layout = layout;
    this.memory = memory;
    this.state = state;
    this.directory = new Directory(memory, state + TableLayout.DIRECTORY);
    this.byNumber = layout.byNumber.open(memory, state);
  }

  public Memory memory() {
    return memory;
  }

  public long state() {
    return state;
  }

  public RowType type() {
    return layout.rows;
  }

  public String name() {
    return layout.rows.nameOf(memory, state);
  }

  /** Returns the rows in the order of their addition. */
  public Tree<Long> byNumber() {
    return byNumber;
  }

  /** Returns the number of the row that was added last. */
  public long lastNumber() {
    return memory.getLong(state + TableLayout.LAST_NUMBER);
  }

  long lastId() {
    return memory.getLong(state + TableLayout.LAST_ID);
  }

  void setLastNumber(long number) {
    memory.putLong(state + TableLayout.LAST_NUMBER, number);
  }

  void setLastId(long id) {
    memory.putLong(state + TableLayout.LAST_ID, id);
  }

  public List<IndexLayout> indexes() {
    return layout.indexes;
  }

  /**
   * Returns the tree of an index, or null if that has not been built: a program that only reads can
   * declare what the file lacks.
   */
  public @Nullable Tree<Tuple> tree(IndexLayout index) {
    long tree = directory.treeOf(index);
    if (tree != 0) {
      return index.trees.open(memory, tree);
    }
    // One empty tree is like another.
    return byNumber.size() == 0 ? index.trees.open(memory, state) : null;
  }

  /** Returns the tree of an index that has been built. */
  Tree<Tuple> builtTree(IndexLayout index) {
    long tree = directory.treeOf(index);
    if (tree == 0) {
      throw memory.corrupt(state, "a table lacks the " + index.declaration());
    }
    return index.trees.open(memory, tree);
  }

  public boolean contains(long row) {
    return layout.rows.tableOf(memory, row) == state;
  }

  public long numberOf(long row) {
    return layout.rows.numberOf(memory, row);
  }

  /** Returns all rows, in their order. */
  public RowList all() {
    RowList rows = new RowList();
    Entries.forEach(byNumber, entry -> rows.add(Entries.row(byNumber, entry)));
    return rows;
  }

  /**
   * Takes a row out, whatever refers to it. It keeps its number, for pages that continue after it.
   */
  void detach(long row) {
    long number = numberOf(row);
    memory.beginChange();
    for (IndexLayout index : layout.indexes) {
      if (index.covers(memory, row)) {
        Entries.locate(builtTree(index), index.keyOf(memory, row, number), row).remove();
      }
    }
    Entries.locate(byNumber, number, row).remove();
    layout.rows.place(memory, row, 0, number);
    memory.endChange();
  }

  /** Does what {@link #detach} does for every row, without a search. */
  void detachAll() {
    memory.beginChange();
    Entries.forEach(
        byNumber,
        entry ->
            layout.rows.place(
                memory, Entries.row(byNumber, entry), 0, Entries.number(byNumber, entry)));
    layout.indexes.forEach(index -> builtTree(index).clear());
    byNumber.clear();
    memory.endChange();
  }

  /** Returns the refusal of a key, once the rival's own fields have borne the index out. */
  RuntimeException duplicate(IndexLayout index, long rival, Tuple key) {
    Tree<Tuple> tree = builtTree(index);
    long entry = Entries.locate(tree, index.keyOf(memory, rival, numberOf(rival)), rival).peek();
    if (tree.compareAt(entry, key.edge(false)) < 0 || tree.compareAt(entry, key.edge(true)) > 0) {
      return memory.corrupt(rival, "the " + index.declaration() + " disagrees with a row");
    }
    return new DuplicateKeyException(
        name() + " has a row with " + index.describe(memory, rival) + " already");
  }
}
