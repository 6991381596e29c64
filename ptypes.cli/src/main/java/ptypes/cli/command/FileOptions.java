package ptypes.cli.command;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import ptypes.cli.console.Escapes;
import ptypes.cli.export.Pointer;
import ptypes.cli.table.Quotes;
import ptypes.cli.table.Table;

/** The options of {@code import} that overrule what it finds out about a file. */
final class FileOptions {
  @Option(
      names = "--null",
      paramLabel = "TEXT",
      description =
          "Read this text in CSV, such as NA, as an empty cell; in JSON, only a bare NaN or Infinity. May be repeated.")
  List<String> nulls = new ArrayList<>();

  @Option(
      names = "--format",
      paramLabel = "csv|tsv|json|jsonl",
      description = "The kind of file, if its name and content do not tell.")
  Table.@Nullable Format format;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The encoding of a file without a byte-order mark, such as Shift_JIS.")
  @Nullable String encoding;

  @Option(
      names = "--delimiter",
      paramLabel = "CHAR",
      description = "The character between fields, or the word tab.")
  @Nullable String delimiter;

  @Option(
      names = "--header",
      paramLabel = "LINE",
      description = "The line that names the columns, from 1, or 0 if there is none.")
  @Nullable Integer header;

  @Option(names = "--no-quotes", description = "Read a double quote like any other character.")
  boolean noQuotes;

  @Option(
      names = "--quotes",
      paramLabel = "doubled|backslash",
      description = "How a quote is written inside quotes: as \"\" or as \\\".")
  @Nullable Quotes quotes;

  @Option(
      names = "--skip",
      paramLabel = "LINE|last",
      description = "Leave out the row on this line, or the last row. May be repeated.")
  List<String> skipped = new ArrayList<>();

  @Option(names = "--empty-rows", description = "Keep the rows that have no value in any cell.")
  boolean emptyRows;

  @Option(names = "--exact", description = "Keep the apostrophe in a cell such as '=1+1.")
  boolean exact;

  @Option(
      names = "--at",
      paramLabel = "PATH",
      description = "Take the rows from the array or the dict at this JSON Pointer.")
  @Nullable Pointer at;

  Table.Options toOptions(boolean lenient, Function<String, ParameterException> wrongUsage) {
    if (noQuotes && quotes != null) {
      throw wrongUsage.apply("--no-quotes and --quotes contradict each other");
    }
    Set<Long> lines = new HashSet<>();
    for (String line : skipped) {
      if (!line.matches("last|[1-9]\\d{0,17}")) {
        throw wrongUsage.apply("--skip takes a line from 1, or the word last");
      }
      lines.add(line.equals("last") ? Table.Options.LAST : Long.parseLong(line));
    }
    if (header != null && header < 0) {
      throw wrongUsage.apply("--header takes a line from 1, or 0");
    }
    String between = "tab".equals(delimiter) || "\\t".equals(delimiter) ? "\t" : delimiter;
    if (between != null && (between.length() != 1 || "\"\r\n".contains(between))) {
      throw wrongUsage.apply("--delimiter takes one character, and neither a quote nor a line end");
    }
    Charset charset = encoding == null ? null : Charset.forName(encoding, null);
    if (encoding != null && charset == null) {
      throw wrongUsage.apply("There is no encoding " + Escapes.quote(encoding));
    }
    return new Table.Options(
        format,
        charset,
        between == null ? null : between.charAt(0),
        header,
        noQuotes ? Quotes.NONE : quotes,
        Set.copyOf(nulls),
        lines,
        emptyRows,
        exact,
        at == null ? null : at.steps(),
        lenient);
  }
}
