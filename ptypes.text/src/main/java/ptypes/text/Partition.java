package ptypes.text;

import static java.util.Objects.requireNonNull;

import ptypes.text.internal.strings.Searching;
import ptypes.text.internal.strings.Splitting;

/**
 * A text cut in three by {@link Strings#partition} or {@link Strings#rpartition}. No part is null,
 * and together they spell the text.
 *
 * @param before what precedes the separator; all of the text if {@code partition} found none
 * @param separator the separator, or the empty string if it was not found
 * @param after what follows the separator; all of the text if {@code rpartition} found none
 */
public record Partition(String before, String separator, String after) {
  /** Refuses a null part. */
  public Partition {
    requireNonNull(before, "before");
    requireNonNull(separator, "separator");
    requireNonNull(after, "after");
  }

  static Partition atFirst(String text, String separator) {
    Splitting.checkSeparator(separator);
    int at = Searching.find(text, separator, 0, text.length());
    return at < 0 ? new Partition(text, "", "") : around(text, separator, at);
  }

  static Partition atLast(String text, String separator) {
    Splitting.checkSeparator(separator);
    int at = Searching.rfind(text, separator, 0, text.length());
    return at < 0 ? new Partition("", "", text) : around(text, separator, at);
  }

  private static Partition around(String text, String separator, int at) {
    return new Partition(text.substring(0, at), separator, text.substring(at + separator.length()));
  }
}
