package ptypes.cli.infer;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import ptypes.api.Schema;
import ptypes.api.Type;
import ptypes.cli.console.Progress;
import ptypes.cli.table.CsvTable;
import ptypes.cli.table.Row;
import ptypes.cli.table.Table;
import ptypes.cli.value.DateOrder;
import ptypes.cli.value.DecimalMark;
import ptypes.cli.value.Misfit;
import ptypes.cli.value.Notation;

/** What one reading of all rows shows about a table's columns. */
public final class Survey {
  private final Table table;
  private final List<Profile> profiles = new ArrayList<>();
  private final JsonProfile.Budget budget = new JsonProfile.Budget();
  private final BitSet filled = new BitSet();
  private final Conventions conventions;
  private long rows;

  /** Reads the table. The decimal mark and the order of dates are null unless the user set them. */
  public Survey(
      Table table, @Nullable DecimalMark mark, @Nullable DateOrder order, Progress progress) {
    this.table = table;
    table.scan(progress, this::add);
    widen(table.columns().size());
    Set<DecimalMark> shown = new HashSet<>();
    for (Profile profile : profiles) {
      if (profile instanceof TextProfile text) {
        text.shownMark().ifPresent(shown::add);
      }
    }
    char delimiter = table instanceof CsvTable csv ? csv.delimiter() : ',';
    conventions = new Conventions(mark, order, delimiter, shown);
  }

  private void add(Row row) {
    rows++;
    widen(row.width());
    try {
      for (int column = 0; column < row.width(); column++) {
        Object cell = row.cell(column);
        if (cell != null) {
          profiles.get(column).add(cell);
          filled.set(column);
        }
      }
    } catch (Misfit e) {
      throw table.source().failure(row.line(), "the row " + e.getMessage());
    }
  }

  private void widen(int columns) {
    while (profiles.size() < columns) {
      profiles.add(table instanceof CsvTable ? new TextProfile() : new JsonProfile(budget));
    }
  }

  public long rows() {
    return rows;
  }

  /** Returns whether a column is there at all: it is not, if it has neither a name nor a value. */
  public boolean exists(int column) {
    return filled.get(column) || table.isNamed(column);
  }

  public Notation notation(int column) {
    return profiles.get(column).notation(conventions);
  }

  /** Starts to make up types, with names that {@code existing} does not have. */
  public Inference inference(Schema existing, Consumer<String> notes) {
    return new Inference(conventions, existing, notes);
  }

  /** Returns the type that holds every value of a column without loss. */
  public Type type(int column, Inference inference) {
    return profiles.get(column).type(table.columns().get(column), rows, inference);
  }
}
