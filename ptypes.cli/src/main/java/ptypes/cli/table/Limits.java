package ptypes.cli.table;

import java.util.Locale;

/** What a file may hold at most, so that no file can exhaust the heap or the stack. */
public final class Limits {
  /** The characters of one row, and so of one field. */
  public static final int ROW_LENGTH = 16_000_000;

  /** The columns of a file, counting the members of nested JSON objects. */
  public static final int COLUMNS = 2_000;

  /** The levels of JSON objects and arrays in a row. */
  public static final int NESTING = 32;

  /** The JSON values in a row. */
  public static final int ROW_VALUES = 1_000_000;

  private Limits() {}

  /** Returns the words for a limit that was passed. */
  public static String passed(int limit, String what) {
    return String.format(Locale.ROOT, "more than the limit of %,d %s", limit, what);
  }
}
