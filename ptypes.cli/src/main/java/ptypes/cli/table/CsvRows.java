package ptypes.cli.table;

import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import ptypes.cli.console.Failure;

/**
 * Splits delimited text into records, from the first line of its table on. A malformed record has a
 * {@link #fault}, and the next one can be read all the same.
 */
final class CsvRows {
  private static final int MAX_BUFFER = Limits.ROW_LENGTH + (1 << 16);
  private static final String UNCLOSED = "a quote is never closed; close it";

  private final Text text;
  private final Reader reader;
  private final char delimiter;
  private final boolean padded;
  private final boolean quotes;
  private final boolean backslashes;

  /** Holds the current record from {@link #start} to {@link #next}, and text up to {@link #end}. */
  private char[] buffer = new char[1 << 16];

  private int start;
  private int next;
  private int end;
  private boolean exhausted;
  private long line = 1;
  private long lines;

  private final String[] fields = new String[Limits.COLUMNS];
  private int width;
  private int characters;
  private boolean quoted;
  private boolean broken;
  private @Nullable String fault;

  CsvRows(Text text, Dialect dialect, LongConsumer progress) {
    this.text = text;
    this.reader = text.reader(progress);
    this.delimiter = dialect.delimiter();
    this.padded = dialect.padded();
    this.quotes = dialect.quotes() != Quotes.NONE;
    this.backslashes = dialect.quotes() == Quotes.BACKSLASH;
    // As plain text, so that a stray quote in a title does no harm.
    for (; line < dialect.firstLine() && (start < end || !exhausted); line++, start = next) {
      for (next = afterLine(start); isCutShort(next); next = afterLine(start)) {
        fill();
      }
    }
  }

  /** Moves to the next record, an empty one too, and returns whether there is one. */
  boolean advance() {
    start = next;
    line += lines;
    // A record that the buffer cuts short is split again, which keeps refills out of the loops.
    for (next = split(); isCutShort(next); next = split()) {
      fill();
    }
    if (UNCLOSED.equals(fault)) {
      next = afterLine(start); // The lines after it are rows of their own.
    }
    if (characters > Limits.ROW_LENGTH) {
      throw tooLong();
    }
    lines = broken ? text().lines().count() : 1;
    return start < end;
  }

  long line() {
    return line;
  }

  int width() {
    return width;
  }

  String field(int index) {
    return fields[index];
  }

  int characters() {
    return characters;
  }

  boolean hasQuotes() {
    return quoted;
  }

  boolean spansLines() {
    return lines > 1;
  }

  @Nullable String fault() {
    return fault;
  }

  /** Returns the record as it is written, with its line end. */
  String text() {
    return new String(buffer, start, next - start);
  }

  private boolean isCutShort(int at) {
    return at >= end && !exhausted;
  }

  /** Reads the fields from {@link #start} on, and returns where the next record starts. */
  private int split() {
    width = 0;
    characters = 0;
    quoted = false;
    broken = false;
    fault = null;
    for (int at = start; ; at++) {
      int first = padded ? afterSpaces(at) : at;
      at = quotes && first < end && buffer[first] == '"' ? readQuoted(first + 1) : readBare(at);
      if (at == end || buffer[at] != delimiter) {
        return afterLine(at);
      }
    }
  }

  private int readBare(int from) {
    int at = endOfBare(from);
    String field = backslashes ? unescaped(from, at, false) : new String(buffer, from, at - from);
    add(padded ? field.strip() : field);
    return at;
  }

  private int endOfBare(int from) {
    char[] chars = buffer;
    for (int at = from; at < end; at++) {
      char c = chars[at];
      if (c == delimiter || isLineEnd(c)) {
        if (!backslashes || !isEscaped(from, at)) {
          return at;
        }
        broken |= c != delimiter;
      }
    }
    return end;
  }

  private int readQuoted(int from) {
    quoted = true;
    char[] chars = buffer;
    boolean plain = !backslashes;
    for (int at = from; at < end; at++) {
      char c = chars[at];
      if (c > '"') {
        continue;
      }
      if (c != '"' || (backslashes && isEscaped(from, at))) {
        broken |= isLineEnd(c);
      } else if (at + 1 < end && chars[at + 1] == '"') {
        plain = false;
        at++;
      } else {
        add(plain ? new String(chars, from, at - from) : unescaped(from, at, true));
        int after = afterSpaces(at + 1);
        int stop = endOfBare(after);
        if (stop > after) {
          fault = "text follows a closing quote; double a quote inside a field";
        }
        return stop;
      }
    }
    fault = UNCLOSED;
    return end;
  }

  private void add(String field) {
    if (width == Limits.COLUMNS) {
      fault = Limits.passed(Limits.COLUMNS, "columns");
    } else {
      fields[width++] = field;
      characters += field.length();
    }
  }

  /** Returns whether an odd number of backslashes comes before a place in a field. */
  private boolean isEscaped(int from, int at) {
    int first = at;
    while (first > from && buffer[first - 1] == '\\') {
      first--;
    }
    return (at - first) % 2 == 1;
  }

  private String unescaped(int from, int to, boolean inQuotes) {
    StringBuilder field = new StringBuilder(to - from);
    for (int at = from; at < to; at++) {
      char c = buffer[at];
      char after = at + 1 < to ? buffer[at + 1] : 0;
      boolean escapes =
          c == '\\'
              ? backslashes
                  && (after == c || after == '"' || after == delimiter || isLineEnd(after))
              : c == '"' && inQuotes;
      field.append(escapes ? buffer[++at] : c);
    }
    return field.toString();
  }

  private int afterSpaces(int from) {
    int at = from;
    while (at < end && buffer[at] != delimiter && (buffer[at] == ' ' || buffer[at] == '\t')) {
      at++;
    }
    return at;
  }

  private int afterLine(int from) {
    for (int at = from; at < end; at++) {
      if (isLineEnd(buffer[at])) {
        return buffer[at] == '\r' && at + 1 < end && buffer[at + 1] == '\n' ? at + 2 : at + 1;
      }
    }
    return end;
  }

  private static boolean isLineEnd(char c) {
    return c <= '\r' && (c == '\n' || c == '\r');
  }

  /** Moves the current record to the front of the buffer, and reads on behind it. */
  private void fill() {
    if (end - start == MAX_BUFFER) {
      throw tooLong();
    }
    if (end - start == buffer.length) {
      buffer = Arrays.copyOf(buffer, Math.min(2 * buffer.length, MAX_BUFFER));
    }
    System.arraycopy(buffer, start, buffer, 0, end - start);
    end -= start;
    start = 0;
    try {
      while (end < buffer.length && !exhausted) {
        int count = reader.read(buffer, end, buffer.length - end);
        exhausted = count < 0;
        end += Math.max(0, count);
      }
    } catch (IOException e) {
      throw text.unreadable(e);
    }
  }

  private Failure tooLong() {
    String limit = Limits.passed(Limits.ROW_LENGTH, "characters in a row");
    return text.source().failure(line, limit + "; is a quote left open? See --no-quotes");
  }
}
