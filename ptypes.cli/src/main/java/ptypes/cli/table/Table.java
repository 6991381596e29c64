package ptypes.cli.table;

import static java.util.Objects.requireNonNullElse;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import ptypes.cli.console.Failure;
import ptypes.cli.console.Progress;

/** A file as named columns and rows, which can be read more than once. */
public sealed interface Table permits CsvTable, JsonTable {
  /** The kinds of file. */
  enum Format {
    CSV,
    TSV,
    JSONL;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * What the user has said about a file. What is null is found out from the file.
   *
   * @param headerLine the line of the header, from 1, or 0 if there is none
   * @param quotes whether a double quote can enclose a field
   * @param nulls the texts that stand for an empty cell
   */
  record Options(
      @Nullable Format format,
      @Nullable Charset encoding,
      @Nullable Character delimiter,
      @Nullable Integer headerLine,
      boolean quotes,
      Set<String> nulls) {}

  /** Finds out how a file is written, and tells {@code notes} what it had to assume. */
  static Table open(Source source, Options options, Consumer<String> notes) {
    Text text = Text.of(source, options.encoding(), notes);
    String start = text.start();
    if (start.isBlank()) {
      throw new Failure(source.name() + " is empty");
    }
    Format format = requireNonNullElse(options.format(), format(source.name(), start));
    return format == Format.JSONL
        ? new JsonTable(text)
        : new CsvTable(text, Dialect.of(text, start, format, options, notes), options.nulls());
  }

  private static Format format(String name, String start) {
    return switch (name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)) {
      case "csv" -> Format.CSV;
      case "tsv", "tab" -> Format.TSV;
      case "jsonl", "ndjson", "json" -> Format.JSONL;
      default ->
          Pattern.compile("\\s*+(\\[\\s*+)?\\{").matcher(start).lookingAt()
              ? Format.JSONL
              : Format.CSV;
    };
  }

  Source source();

  /** Returns distinct names. Those of JSON are known only once the rows have been read. */
  List<String> columns();

  /** Returns false for a column that a header leaves blank, as after a last delimiter. */
  default boolean isNamed(int column) {
    return true;
  }

  /** Reads every row that is not empty, in order, on this thread. */
  void read(Progress progress, Consumer<Row> action);

  /** Does what {@link #read} does, while another thread parses the rows that come next. */
  default void scan(Progress progress, Consumer<Row> action) {
    ReadAhead.run(rows -> read(progress, rows), action);
  }
}
