package ptypes.cli.table;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import ptypes.cli.console.Failure;

/**
 * How a CSV file is written.
 *
 * @param firstLine the line on which the table starts, from 1
 * @param padded whether spaces around the delimiters are only there for the eye
 */
record Dialect(char delimiter, int firstLine, boolean hasHeader, Quotes quotes, boolean padded) {
  /** The least likely to turn up in text come first, and win a tie. */
  private static final String DELIMITERS = "\t;,|";

  private static final Pattern DECLARATION =
      Pattern.compile("(?i)\"?sep=([^\r\n\"])\"?[,;\t ]*(?:\r|\n|$)");

  /** Finds out what {@code options} leave open from the start of the text. */
  static Dialect of(
      Text text, String start, Table.Format format, Table.Options options, Consumer<String> notes) {
    if (start.lines().findFirst().orElse("").indexOf(0) >= 0) {
      throw new Failure(text.source().name() + " is not a text file");
    }
    Matcher declaration = DECLARATION.matcher(start);
    boolean declared = declaration.lookingAt();
    String candidates = DELIMITERS;
    if (options.delimiter() != null) {
      candidates = options.delimiter().toString();
    } else if (declared) {
      candidates = declaration.group(1);
    } else if (format == Table.Format.TSV) {
      candidates = "\t";
    }

    Integer headerLine = options.headerLine();
    int from = Math.max(declared ? 2 : 1, requireNonNullElse(headerLine, 1));
    Quotes quotes = requireNonNullElse(options.quotes(), Quotes.DOUBLED);
    Sample best = null;
    boolean splits = false;
    for (int i = 0; i < candidates.length(); i++) {
      Sample sample = Sample.of(start, candidates.charAt(i), quotes, from);
      splits |= sample.splitsMost();
      sample = headerLine == null ? sample.withoutTitle() : sample;
      best = best == null || sample.fitsBetterThan(best) ? sample : best;
    }
    requireNonNull(best);
    if (best.fit() == 0 && candidates.length() > 1) {
      best = Sample.of(start, ',', quotes, from);
      if (splits && !best.splitsMost()) {
        notes.accept(
            text.source().name()
                + " is read as one column, like its first line; if that is a title, see --header");
      }
    }

    int firstLine = best.hadTitle() ? best.records().getFirst().line() : from;
    if (best.hadTitle()) {
      notes.accept(
          "line %d of %s is taken as the header, and what is above it as a title; --header names another line"
              .formatted(firstLine, text.source().name()));
    }
    boolean hasHeader = headerLine == null || headerLine > 0;
    return new Dialect(best.delimiter(), firstLine, hasHeader, quotes, best.isPadded());
  }
}
