package ptypes.cli.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import ptypes.cli.console.Figures;

/** Notices, in one reading of delimited text, the lines that may not be what they are taken for. */
final class Oddities {
  private static final int FIRST_ROWS = 10;
  private static final int LONGEST_UNIT = 24;
  private static final Pattern YEAR = Pattern.compile("(1[89]|2[01])\\d\\d");
  private static final Pattern NO_VALUE =
      Pattern.compile("(?i)\\s*(n/?a|nan|null|none|-+|\\?)\\s*");
  private static final Pattern TOTAL =
      Pattern.compile(
          "(?iu)\\W*((grand|sub|overall)[ -]?)?(total(s|es?)?|sum(me|a)?|gesamt(summe)?|insgesamt|totaal|итого|合计|合計)( general| général)?\\W*(\\(.*\\))?");

  private final String file;
  private final List<String> header;

  /** The cells of the first rows, each cut to what a look at it needs. */
  private final List<List<String>> first = new ArrayList<>();

  private long firstLine;
  private @Nullable Row last;
  private long rows;
  private long unlabelled;
  private long guarded;
  private long empty;
  private long firstEmpty;
  private @Nullable String joined;

  /** The header is empty unless it is a guess. */
  Oddities(String file, List<String> header) {
    this.file = file;
    this.header = header;
  }

  void add(Row row) {
    if (rows++ < FIRST_ROWS) {
      firstLine = first.isEmpty() ? row.line() : firstLine;
      first.add(cells(row));
    }
    unlabelled += row.cell(0) == null ? 1 : 0;
    last = row;
  }

  void addEmpty(long line) {
    firstEmpty = empty++ == 0 ? line : firstEmpty;
  }

  void addGuarded() {
    guarded++;
  }

  void addJoined(long line, String doubt) {
    joined = joined == null ? at(line) + doubt : joined;
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (headerLooksLikeData()) {
      notes.add("the header of " + file + " looks like data; if there is none, add --header 0");
    }
    if (startsWithUnits()) {
      notes.add(
          at(firstLine)
              + "this row looks like units or names, not data; --skip %1$d leaves it out, and --header %1$d makes it the header"
                  .formatted(firstLine));
    }
    if (last != null && rows > 1 && (looksLikeTotals(cells(last)) || looksLikeFootnote(last))) {
      String what = looksLikeFootnote(last) ? "a footnote" : "totals";
      notes.add(
          at(last.line())
              + "this row looks like "
              + what
              + ", not data; --skip last leaves it out");
    }
    if (joined != null) {
      notes.add(joined);
    }
    if (empty > 0) {
      notes.add(
          "skipped %s without any value in %s, from line %d on; --empty-rows keeps such rows"
              .formatted(Figures.count(empty, "row"), file, firstEmpty));
    }
    if (guarded > 0) {
      notes.add(
          "took the ' that guards against formulas off %s of %s; --exact keeps it"
              .formatted(Figures.count(guarded, "cell"), file));
    }
    return notes;
  }

  /** Years are the one kind of figure that often names a column, though not the first. */
  private boolean headerLooksLikeData() {
    IntPredicate named = column -> !Sample.isData(header.get(column));
    return IntStream.range(0, header.size())
            .anyMatch(i -> !named.test(i) && (i == 0 || !YEAR.matcher(header.get(i)).matches()))
        && IntStream.range(0, header.size()).noneMatch(i -> named.test(i) && holdsData(i, 0));
  }

  private boolean startsWithUnits() {
    List<String> units = first.isEmpty() ? List.of() : first.getFirst();
    return units.stream().noneMatch(Sample::isData)
        && IntStream.range(0, units.size())
            .filter(i -> !units.get(i).isEmpty() && units.get(i).length() <= LONGEST_UNIT)
            .anyMatch(i -> !NO_VALUE.matcher(units.get(i)).matches() && holdsData(i, 1));
  }

  /** Returns whether a column has figures and nothing else, from one of the first rows on. */
  private boolean holdsData(int column, int fromRow) {
    List<String> values =
        first.stream().skip(fromRow).map(row -> row.get(column)).filter(v -> !v.isEmpty()).toList();
    return !values.isEmpty() && values.stream().allMatch(Sample::isData);
  }

  /** Totals say so, or are the only row without a first cell and hold nothing but figures. */
  private boolean looksLikeTotals(List<String> cells) {
    List<String> words = cells.stream().filter(c -> !c.isEmpty() && !Sample.isData(c)).toList();
    return cells.stream().anyMatch(Sample::isData)
        && (words.isEmpty()
            ? rows > 2 && unlabelled == 1 && cells.getFirst().isEmpty()
            : TOTAL.matcher(words.getFirst()).matches());
  }

  /** A footnote is words alone, under a column of figures. */
  private boolean looksLikeFootnote(Row row) {
    List<String> cells = cells(row);
    return cells.size() > 1
        && !cells.getFirst().isEmpty()
        && cells.stream().skip(1).allMatch(String::isEmpty)
        && !Sample.isData(cells.getFirst())
        && first.stream().limit(rows - 1).allMatch(above -> Sample.isData(above.getFirst()));
  }

  private static List<String> cells(Row row) {
    return IntStream.range(0, row.width())
        .mapToObj(i -> row.cell(i) instanceof String cell ? cell.strip() : "")
        .map(cell -> cell.substring(0, Math.min(cell.length(), 2 * LONGEST_UNIT)))
        .toList();
  }

  private String at(long line) {
    return file + ", line " + line + ": ";
  }
}
