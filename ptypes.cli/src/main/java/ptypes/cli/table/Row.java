package ptypes.cli.table;

import org.jspecify.annotations.Nullable;

/**
 * One row of a table. A cell of CSV is a string. A cell of JSON is that, a {@code Boolean}, a
 * {@link JsonNumber}, or a list or map of cells. An empty cell is null.
 */
public final class Row {
  /** About the bytes that a value takes on the heap, besides its characters. */
  private static final int VALUE_OVERHEAD = 48;

  private final long line;
  private final @Nullable Object[] cells;
  private final int weight;

  Row(long line, @Nullable Object[] cells, int values, int characters) {
    this.line = line;
    this.cells = cells;
    this.weight = (values + 1) * VALUE_OVERHEAD + cells.length * Integer.BYTES + characters;
  }

  /** Returns the line of the file on which the row starts, from 1. */
  public long line() {
    return line;
  }

  /** Returns the number of columns up to the last that may have a value. */
  public int width() {
    return cells.length;
  }

  public @Nullable Object cell(int column) {
    return column < cells.length ? cells[column] : null;
  }

  /** Returns about how many bytes of the heap the row takes. */
  int weight() {
    return weight;
  }
}
