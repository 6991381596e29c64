package ptypes.cli.table;

import static java.util.Objects.requireNonNullElse;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import ptypes.cli.console.Failure;

/** A file as named columns and rows, which can be read more than once. */
public sealed interface Table permits CsvTable, JsonTable {
  /** The kinds of file. */
  enum Format {
    CSV,
    TSV,
    JSON,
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
   * @param nulls the texts that stand for an empty cell
   * @param skipped the lines whose rows are left out, and {@link #LAST} for the last row
   * @param keepsEmptyRows whether a row without any value counts
   * @param exact whether the apostrophe before a formula is part of the value
   * @param at the steps to the rows in a JSON document
   * @param lenient whether bad rows are set aside, so that each row needs its text
   */
  record Options(
      @Nullable Format format,
      @Nullable Charset encoding,
      @Nullable Character delimiter,
      @Nullable Integer headerLine,
      @Nullable Quotes quotes,
      Set<String> nulls,
      Set<Long> skipped,
      boolean keepsEmptyRows,
      boolean exact,
      @Nullable List<String> at,
      boolean lenient) {
    public static final long LAST = -1;
  }

  /**
   * Finds out how a file is written, and tells {@code notes} what it had to assume.
   *
   * @param mayBeDict whether a JSON object that looks like a dict is one, and not a row
   */
  static Table open(Source source, Options options, boolean mayBeDict, Consumer<String> notes) {
    Text text = Text.of(source, options.encoding(), notes);
    String start = text.start();
    if (start.isBlank()) {
      throw new Failure(source.name() + " is empty");
    }
    Format format = requireNonNullElse(options.format(), format(source.name(), start));
    if (format == Format.JSON || format == Format.JSONL) {
      if (!options.skipped().isEmpty()) {
        throw new Failure("--skip is for CSV, and " + source.name() + " is read as JSON");
      }
      return new JsonTable(text, JsonOutline.of(start, format, mayBeDict), options, notes);
    }
    if (options.at() != null) {
      throw new Failure("--at is for JSON, and " + source.name() + " is read as CSV; see --format");
    }
    return new CsvTable(text, Dialect.of(text, start, format, options, notes), options);
  }

  private static Format format(String fileName, String start) {
    String name = Source.unpacked(fileName);
    return switch (name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)) {
      case "csv" -> Format.CSV;
      case "tsv", "tab" -> Format.TSV;
      case "json" -> Format.JSON;
      case "jsonl", "ndjson" -> Format.JSONL;
      default ->
          Pattern.compile("\\s*+(\\[\\s*+)?\\{").matcher(start).lookingAt()
              ? Format.JSON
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

  /** Returns what a file of some of these rows has to start with. */
  default String heading() {
    return "";
  }

  /** Reads every row in order, those with a {@linkplain Row#fault fault} too. */
  void read(LongConsumer progress, Consumer<Row> action);

  /** Returns what the user should know about the rows of the last complete reading. */
  default List<String> notes() {
    return List.of();
  }
}
