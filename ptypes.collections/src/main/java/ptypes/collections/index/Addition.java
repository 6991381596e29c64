package ptypes.collections.index;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import ptypes.api.rows.Column;
import ptypes.api.spi.Memory;
import ptypes.collections.tree.Cursor;
import ptypes.collections.tree.Tree;
import ptypes.collections.tree.Tuple;

/** Adds a row to a table. All that can refuse it is asked before anything changes. */
public final class Addition {
  private final StoredRows table;
  private final Memory memory;
  private final long row;

  /** What the row and the table had before. */
  private final long formerNumber;

  private final long formerLastId;

  /** The field that gets an id, if the row has one and it is zero. */
  private @Nullable Column blankId;

  private long id;

  private record Filing(Tree<Tuple> tree, Cursor<Tuple> place, Tuple key) {}

  private Addition(StoredRows table, long row) {
    this.table = table;
    this.memory = table.memory;
    this.row = row;
    this.formerNumber = table.numberOf(row);
    this.formerLastId = table.lastId();
  }

  /** Returns false if the row is in the table already. */
  public static boolean add(StoredRows table, long row) {
    return attempt(table, row) != null;
  }

  /** Adds all the rows or, if one is refused, none. */
  public static boolean addAll(StoredRows table, RowList rows) {
    List<Addition> done = new ArrayList<>();
    table.memory.beginChange();
    try {
      for (int i = 0; i < rows.size(); i++) {
        Addition addition = attempt(table, rows.get(i));
        if (addition != null) {
          done.add(addition);
        }
      }
    } catch (IllegalArgumentException refusal) {
      done.reversed().forEach(Addition::undo);
      table.memory.endChange();
      throw refusal;
    }
    table.memory.endChange();
    return !done.isEmpty();
  }

  private static @Nullable Addition attempt(StoredRows table, long row) {
    long home = table.type().tableOf(table.memory, row);
    if (home == table.state) {
      return null;
    } else if (home != 0) {
      throw new IllegalArgumentException(
          "%s cannot be added to %s while it is in %s. Remove it there first"
              .formatted(
                  table.type().open(table.memory, row),
                  table.name(),
                  table.type().nameOf(table.memory, home)));
    }
    Addition addition = new Addition(table, row);
    addition.run();
    return addition;
  }

  private void run() {
    if (table.directory.count() == 0
        && !table.indexes().isEmpty()
        && table.byNumber().size() == 0) {
      table.directory.list(table.indexes());
    }
    long number = table.lastNumber() + 1;
    Tree<Long> rows = table.byNumber();
    Cursor<Long> end = rows.at(rows.size());
    long last = end.neighbour(false);
    if (number <= (last == Tree.NONE ? 0 : Entries.number(rows, last))) {
      throw miscounted();
    }
    chooseId();
    List<Filing> filings = findPlaces(number);

    memory.beginChange();
    if (blankId != null) {
      blankId.set(memory, row, id);
    }
    if (id > formerLastId) {
      table.setLastId(id);
    }
    for (Filing filing : filings) {
      Entries.insert(filing.tree, filing.place, filing.key, row);
    }
    Entries.insert(rows, end, number, row);
    table.setLastNumber(number);
    table.type().place(memory, row, table.state, number);
    memory.endChange();
  }

  private RuntimeException miscounted() {
    return memory.corrupt(table.state, "a table has a row with a number that it never gave");
  }

  private void chooseId() {
    for (IndexLayout index : table.indexes()) {
      if (index.isId() && index.covers(memory, row)) {
        Column column = index.columns().getFirst();
        id = (Long) Objects.requireNonNull(column.keyIn(memory, row));
        if (id == 0) {
          id = nextId(table);
          blankId = column;
        }
        return;
      }
    }
  }

  static long nextId(StoredRows table) {
    if (table.lastId() == Long.MAX_VALUE) {
      throw new IllegalArgumentException(table.name() + " has had the greatest id that there is");
    }
    return table.lastId() + 1;
  }

  private List<Filing> findPlaces(long number) {
    List<Filing> filings = new ArrayList<>(table.indexes().size());
    for (IndexLayout index : table.indexes()) {
      if (index.covers(memory, row)) {
        Tuple key =
            blankId == null
                ? index.keyOf(memory, row, number)
                : index.keyOf(memory, row, number, blankId.name(), id);
        Tree<Tuple> tree = table.builtTree(index);
        Cursor<Tuple> place = tree.after(key);
        long rival = index.rivalAt(tree, place, key);
        if (rival != 0) {
          throw index.isId() && blankId != null ? miscounted() : table.duplicate(index, rival, key);
        }
        filings.add(new Filing(tree, place, key));
      }
    }
    return filings;
  }

  private void undo() {
    table.detach(row);
    table.type().place(memory, row, 0, formerNumber);
    table.setLastId(formerLastId);
    if (blankId != null) {
      blankId.set(memory, row, 0L);
    }
  }
}
