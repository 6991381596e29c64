package ptypes.cli.table;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import ptypes.cli.console.Failure;

/**
 * One row of a table. A cell of CSV is a string. A cell of JSON is that, a {@code Boolean}, a
 * {@link JsonNumber}, or a list or map of cells. An empty cell is null.
 */
public final class Row {
  /** About the bytes that a value takes on the heap, besides its characters. */
  private static final int VALUE_OVERHEAD = 48;

  /** Fills the place of a column that the row says nothing about. */
  private static final Object ABSENT = new Object();

  private final Table table;
  private final long line;
  private final int characters;
  private final int values;
  private final @Nullable String text;
  private @Nullable Object[] cells;
  private @Nullable String fault;

  Row(
      Table table,
      long line,
      @Nullable Object[] cells,
      int values,
      int characters,
      @Nullable String text) {
    this.table = table;
    this.line = line;
    this.cells = cells;
    this.values = values;
    this.characters = characters;
    this.text = text;
  }

  /** Returns the cells of a row that mentions no column yet. */
  static @Nullable Object[] absent(int width) {
    @Nullable Object[] cells = new Object[width];
    Arrays.fill(cells, ABSENT);
    return cells;
  }

  public Table table() {
    return table;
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
    return mentions(column) ? cells[column] : null;
  }

  /** Tells an empty cell from a column that the row's file, or its JSON object, does not have. */
  public boolean mentions(int column) {
    return column < cells.length && cells[column] != ABSENT;
  }

  /**
   * Returns the row as its file has it. Only a {@linkplain Table.Options#lenient lenient} reading
   * keeps that for every row.
   */
  public @Nullable String text() {
    return text;
  }

  /** Returns why the row cannot be imported, or null if nothing is known against it. */
  public @Nullable String fault() {
    return fault;
  }

  /** Marks the row as bad. The first reason stands. */
  public void refuse(String reason) {
    fault = fault == null ? reason : fault;
  }

  /** Returns the failure that names the row's file, line and fault. */
  public Failure failure() {
    return table.source().failure(line, String.valueOf(fault));
  }

  /** Returns about how long the row is in its file. */
  public int length() {
    return characters + values;
  }

  /** Returns about how many bytes of the heap the row takes. */
  public int weight() {
    return (values + 1) * VALUE_OVERHEAD + cells.length * Integer.BYTES + 2 * characters;
  }

  /** Moves each cell to its place among {@code width} columns. */
  void rearrange(int[] places, int width) {
    @Nullable Object[] moved = absent(width);
    for (int column = 0; column < cells.length; column++) {
      moved[places[column]] = cells[column];
    }
    cells = moved;
  }
}
