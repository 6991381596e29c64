package ptypes.cli.browse.answer;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ptypes.api.SchemaException;
import ptypes.cli.browse.grid.Column;
import ptypes.cli.browse.grid.Deadline;
import ptypes.cli.browse.grid.Grid;
import ptypes.cli.browse.grid.Row;

/**
 * Finds the field that repeats a dict's key, as after {@code import --key}, so that a page shows
 * the two as one column. Nothing keeps them equal, so each page is checked.
 */
final class KeyTwin {
  /** The dict's first rows count too, so that a short page does not find a twin by chance. */
  private static final int WITNESSES = 20;

  private KeyTwin() {}

  static @Nullable String nameOn(List<Row> page, Grid grid, Deadline deadline) {
    if (grid.size() == 0 || !grid.hasKeyColumn()) {
      return null;
    }
    List<Row> first = grid.select(List.of(), null, deadline).page(0, WITNESSES);
    List<Row> rows = Stream.concat(first.stream(), page.stream()).toList();
    Column key = grid.columns().getFirst();
    return grid.columns().stream()
        .filter(column -> column.steps() != null && !column.steps().isEmpty())
        .filter(column -> column.type().boxed().equals(key.type().boxed()))
        .filter(column -> repeatsKey(column, rows))
        .map(Column::name)
        .findFirst()
        .orElse(null);
  }

  private static boolean repeatsKey(Column column, List<Row> rows) {
    try {
      return rows.stream().allMatch(row -> Objects.deepEquals(column.valueIn(row), row.key()));
    } catch (SchemaException _) {
      return false; // Its cells say what is missing.
    }
  }
}
