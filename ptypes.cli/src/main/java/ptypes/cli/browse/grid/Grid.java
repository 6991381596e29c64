package ptypes.cli.browse.grid;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import ptypes.api.Type;
import ptypes.cli.console.Escapes;
import ptypes.cli.value.Names;

/** A collection as rows and columns. */
public final class Grid {
  /** How rows are named in a {@link Place}, if not by their position. */
  record Keys(Function<Row, @Nullable String> spell, Function<String, @Nullable Object> valueAt) {
    /** For rows that are not values of their own. */
    static final Keys NONE = new Keys(_ -> null, _ -> null);
  }

  private final Type elementType;
  private final List<Column> columns;
  private final Source source;

  /** Null if rows are named by their position. */
  private final @Nullable Keys keys;

  Grid(Type elementType, List<Column> columns, Source source, @Nullable Keys keys) {
    this.elementType = elementType;
    this.columns = columns;
    this.source = source;
    this.keys = keys;
  }

  public Type elementType() {
    return elementType;
  }

  public List<Column> columns() {
    return columns;
  }

  /** Returns whether the first column is a dict's key, and one that has no parts. */
  public boolean hasKeyColumn() {
    return keys != null && !keys.equals(Keys.NONE);
  }

  public Column column(String name) {
    for (Column column : columns) {
      if (column.name().equals(name)) {
        return column;
      }
    }
    throw Refusal.mistake(
        "There is no column %s; there are %s."
            .formatted(
                Escapes.quote(name), Names.list(columns.stream().map(Column::name).toList())));
  }

  public long size() {
    return source.size();
  }

  /** Returns whether the collection has something quicker than a scan for this column. */
  public boolean isIndexed(Column column) {
    return source.isIndexed(column);
  }

  public Selection select(List<Condition> conditions, @Nullable Sort sort, Deadline deadline) {
    return source.select(conditions, sort, deadline);
  }

  /** Returns the step from the collection to a row, if there is one. */
  public @Nullable String stepTo(Row row) {
    if (keys != null) {
      return keys.spell().apply(row);
    }
    return row.position() == Row.UNKNOWN ? null : Long.toString(row.position());
  }

  /** Returns the element that a step leads to. */
  @Nullable Object elementAt(String step, Deadline deadline) {
    if (keys != null) {
      return keys.valueAt().apply(step);
    }
    if (!step.matches("[0-9]{1,18}")) {
      return null;
    }
    List<Row> rows = select(List.of(), null, deadline).page(Long.parseLong(step), 1);
    return rows.isEmpty() ? null : rows.getFirst().value();
  }
}
