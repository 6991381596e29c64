package ptypes.cli.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import ptypes.cli.console.Failure;
import ptypes.cli.console.Progress;
import ptypes.cli.value.Names;

/** The tables that go into one collection, as one: row after row, with columns matched by name. */
public final class Input {
  private final List<Part> parts = new ArrayList<>();
  private final List<String> columns = new ArrayList<>();
  private final BitSet named = new BitSet();

  public Input(List<Table> tables) {
    for (Table table : tables) {
      if (table.getClass() != tables.getFirst().getClass()) {
        throw new Failure(
            "of %s and %s, one is CSV and one JSON; import one after the other"
                .formatted(tables.getFirst().source().name(), table.source().name()));
      }
      parts.add(new Part(table));
    }
  }

  /** Returns the name of the first file, for a message. */
  public String name() {
    return parts.getFirst().table.source().name() + (parts.size() > 1 ? " and the rest" : "");
  }

  public long size() {
    return parts.stream().mapToLong(part -> part.table.source().size()).sum();
  }

  /** Returns whether every cell is a string, and the columns are known before any row. */
  public boolean isDelimited() {
    return parts.getFirst().table instanceof CsvTable;
  }

  /** Returns a comma, unless all files have one other delimiter. */
  public char delimiter() {
    List<Character> all =
        parts.stream()
            .map(p -> p.table instanceof CsvTable csv ? csv.delimiter() : ',')
            .distinct()
            .toList();
    return all.size() == 1 ? all.getFirst() : ',';
  }

  /** Returns distinct names. Those of JSON are known only once the rows have been read. */
  public List<String> columns() {
    return List.copyOf(columns);
  }

  /** Returns false for a column that every header leaves blank. */
  public boolean isNamed(int column) {
    return named.get(column);
  }

  /** Returns the column with the names of a JSON dict, or -1 if the rows are not those of one. */
  public int dictNames() {
    boolean dict =
        parts.stream().anyMatch(p -> p.table instanceof JsonTable json && json.hasNames());
    return dict ? columns.indexOf(JsonTable.NAME) : -1;
  }

  /** Returns the column with those values of a JSON dict that are no objects, or -1. */
  public int dictValues() {
    return dictNames() < 0 ? -1 : columns.indexOf(JsonTable.VALUE);
  }

  /** Returns whether the rows of a JSON dict repeat their names, so that those can be left out. */
  public boolean rowsHoldNames() {
    return parts.stream().allMatch(p -> p.table instanceof JsonTable json && json.rowsHoldNames());
  }

  /** Reads every row in order, on this thread. */
  public void read(Progress progress, Consumer<Row> action) {
    long done = 0;
    for (Part part : parts) {
      long before = done;
      part.table.read(
          bytes -> progress.reach(before + bytes), row -> action.accept(part.placed(row)));
      done += part.table.source().size();
    }
  }

  /** Returns what the user should know about the rows of the last complete reading. */
  public List<String> notes() {
    return parts.stream().flatMap(part -> part.table.notes().stream()).toList();
  }

  /** One table, and where its columns are among all. */
  private final class Part {
    private final Table table;
    private final BitSet taken = new BitSet();
    private int[] places = {};
    private boolean inPlace = true;

    Part(Table table) {
      this.table = table;
      placeNewColumns();
    }

    Row placed(Row row) {
      if (row.width() > places.length) {
        placeNewColumns();
      }
      if (!inPlace) {
        row.rearrange(places, columns.size());
      }
      return row;
    }

    private void placeNewColumns() {
      List<String> names = table.columns();
      int known = places.length;
      places = Arrays.copyOf(places, names.size());
      for (int i = known; i < names.size(); i++) {
        String name = names.get(i);
        boolean alone = parts.isEmpty() || parts.getFirst() == this;
        int place = alone ? columns.indexOf(name) : Names.find(columns, name);
        // Names that one file tells apart stay apart.
        boolean another =
            place >= 0 && !columns.get(place).equals(name) && names.contains(columns.get(place));
        if (place < 0 || another || taken.get(place)) {
          place = columns.size();
          columns.add(Names.unique(name, "_", columns::contains));
        }
        taken.set(place);
        places[i] = place;
        inPlace &= place == i;
        named.set(place, named.get(place) || table.isNamed(i));
      }
      if (columns.size() > Limits.COLUMNS) {
        throw new Failure(
            table.source().name() + " makes " + Limits.passed(Limits.COLUMNS, "columns"));
      }
    }
  }
}
