package ptypes.cli.table;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import de.siegmar.fastcsv.reader.RecordType;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Set;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import ptypes.cli.console.Failure;

/** One reading of delimited text, from the first line of its table on. */
final class CsvRows extends CsvCallbackHandler<Row> {
  /** Half of a surrogate pair, with which no field of decoded text can start. */
  private static final char NO_QUOTE = '\udffe';

  /** What DOS put at the end of a file. */
  private static final String CONTROL_Z = Character.toString(0x1a);

  private final Source source;
  private final Dialect dialect;
  private final Set<String> nulls;
  private final Iterator<Row> rows;

  private final @Nullable Object[] cells = new Object[Limits.COLUMNS];
  private long line;
  private int fields;
  private int characters;
  private boolean hasValue;

  CsvRows(Text text, Dialect dialect, Set<String> nulls, LongConsumer progress) {
    this.source = text.source();
    this.dialect = dialect;
    this.nulls = nulls;
    try {
      rows =
          CsvReader.builder()
              .fieldSeparator(dialect.delimiter())
              .quoteCharacter(dialect.quotes() ? '"' : NO_QUOTE)
              .allowUnclosedQuote(false)
              .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
              .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
              // The parser wants room to read ahead, beside the longest field.
              .maxBufferSize(Limits.ROW_LENGTH + (1 << 16))
              .trimWhitespacesAroundQuotes(
                  dialect.padded() && dialect.quotes() && dialect.delimiter() != '\t')
              .build(this, fromLine(text.reader(progress), dialect.firstLine()))
              .iterator();
    } catch (IOException e) {
      throw text.unreadable(e);
    }
  }

  /** Returns the next row that is not empty, or null at the end. */
  @Nullable Row next() {
    try {
      return rows.hasNext() ? rows.next() : null;
    } catch (UncheckedIOException e) {
      throw Failure.of("cannot read " + source.name(), requireNonNull(e.getCause()));
    } catch (CsvParseException e) {
      throw explained(e);
    }
  }

  /** The parser tells its own failures apart only by their words, and wraps all others. */
  private RuntimeException explained(CsvParseException e) {
    if (e.getCause() instanceof Error error) {
      throw error;
    }
    if (e.getCause() instanceof RuntimeException cause) {
      return cause;
    }
    String message = String.valueOf(e.getMessage());
    if (message.contains("buffer size")) {
      return tooLong();
    }
    String problem =
        message.contains("Unclosed")
            ? "a quote is never closed; close it"
            : "text follows a closing quote; double a quote inside a field";
    return source.failure(line, problem + ", or see --no-quotes");
  }

  @Override
  protected void beginRecord(long startingLine) {
    line = startingLine + dialect.firstLine() - 1;
    fields = 0;
    characters = 0;
    hasValue = false;
  }

  @Override
  protected void addField(char[] chars, int offset, int length, boolean quoted) {
    if (fields == Limits.COLUMNS) {
      throw source.failure(line, Limits.passed(Limits.COLUMNS, "columns"));
    }
    characters += length;
    if (characters > Limits.ROW_LENGTH) {
      throw tooLong();
    }
    String value = length == 0 ? "" : new String(chars, offset, length);
    if (dialect.padded() && !quoted) {
      value = value.strip();
    }
    hasValue = hasValue || !(value.isBlank() || (fields == 0 && value.equals(CONTROL_Z)));
    boolean empty = value.isEmpty() || (!nulls.isEmpty() && nulls.contains(value.strip()));
    cells[fields++] = empty ? null : value;
  }

  @Override
  protected @Nullable Row buildRecord() {
    return hasValue ? new Row(line, Arrays.copyOf(cells, fields), fields, characters) : null;
  }

  @Override
  protected RecordType getRecordType() {
    return RecordType.DATA;
  }

  @Override
  protected int getFieldCount() {
    return fields;
  }

  @Override
  protected void setComment(char[] chars, int offset, int length) {
    throw new IllegalStateException("comments are not enabled");
  }

  @Override
  protected void setEmpty() {
    // A record without a value is left out.
  }

  private Failure tooLong() {
    return source.failure(
        line, Limits.passed(Limits.ROW_LENGTH, "characters in a row") + "; is a quote left open?");
  }

  /** Passes over lines as plain text, so that a stray quote in a title does no harm. */
  private static Reader fromLine(Reader text, int firstLine) throws IOException {
    PushbackReader reader = new PushbackReader(text);
    int c = reader.read();
    for (int line = 1; line < firstLine && c >= 0; ) {
      int next = reader.read();
      line += c == '\n' || (c == '\r' && next != '\n') ? 1 : 0;
      c = next;
    }
    if (c >= 0) {
      reader.unread(c);
    }
    return reader;
  }
}
