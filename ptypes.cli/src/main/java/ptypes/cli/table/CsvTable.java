package ptypes.cli.table;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import ptypes.cli.console.Failure;
import ptypes.cli.console.Figures;
import ptypes.cli.value.Formulas;
import ptypes.cli.value.Names;

/** A file of delimited text. */
final class CsvTable implements Table {
  private static final Pattern SPACES = Pattern.compile("(?U)[\\s\\x{feff}\\x{200b}]+");

  /** What DOS put at the end of a file. */
  private static final String CONTROL_Z = Character.toString(0x1a);

  private final Text text;
  private final Dialect dialect;
  private final Options options;
  private final String heading;
  private final List<String> header = new ArrayList<>();
  private final List<String> columns;
  private List<String> notes = List.of();

  CsvTable(Text text, Dialect dialect, Options options) {
    this.text = text;
    this.dialect = dialect;
    this.options = options;
    CsvRows first = toFirstRecord(new CsvRows(text, dialect, _ -> {}));
    for (int i = 0; i < first.width(); i++) {
      String field = options.exact() ? first.field(i) : Formulas.unguarded(first.field(i));
      String name = dialect.hasHeader() ? SPACES.matcher(field).replaceAll(" ").strip() : "";
      header.add(Normalizer.normalize(name, Normalizer.Form.NFC));
    }
    this.heading = dialect.hasHeader() ? first.text() : "";
    this.columns = distinct(header);
  }

  char delimiter() {
    return dialect.delimiter();
  }

  @Override
  public Source source() {
    return text.source();
  }

  @Override
  public List<String> columns() {
    return columns;
  }

  @Override
  public boolean isNamed(int column) {
    return !dialect.hasHeader() || !header.get(column).isEmpty();
  }

  @Override
  public String heading() {
    return heading;
  }

  @Override
  public List<String> notes() {
    return notes;
  }

  @Override
  public void read(LongConsumer progress, Consumer<Row> action) {
    CsvRows records = new CsvRows(text, dialect, progress);
    if (dialect.hasHeader()) {
      toFirstRecord(records);
    }
    Oddities oddities =
        new Oddities(source().name(), options.headerLine() == null ? header : List.of());
    Consumer<Row> watched =
        row -> {
          oddities.add(row);
          action.accept(row);
        };
    boolean skips = !options.skipped().isEmpty();
    Row held = null; // Each row waits for the next, which shows that it is not the last.
    while (records.advance()) {
      if (isRow(records, oddities) && !(skips && options.skipped().contains(records.line()))) {
        if (held != null) {
          watched.accept(held);
        }
        held = row(records, oddities);
      }
    }
    if (held != null && !options.skipped().contains(Options.LAST)) {
      watched.accept(held);
    }
    notes = oddities.notes();
  }

  /** Spreadsheets pad a table with bare delimiters. Whoever writes {@code ""} means a row. */
  private boolean isRow(CsvRows record, Oddities oddities) {
    if (record.hasQuotes() || hasValue(record)) {
      return true;
    }
    boolean blankLine = record.width() == 1 && columns.size() > 1;
    if (!blankLine && !options.keepsEmptyRows()) {
      oddities.addEmpty(record.line());
    }
    return !blankLine && options.keepsEmptyRows();
  }

  private static boolean hasValue(CsvRows record) {
    for (int i = 0; i < record.width(); i++) {
      if (!record.field(i).isBlank() && !record.field(i).equals(CONTROL_Z)) {
        return true;
      }
    }
    return record.fault() != null;
  }

  private Row row(CsvRows record, Oddities oddities) {
    @Nullable Object[] cells = new Object[columns.size()];
    String fault = record.fault();
    for (int i = 0; i < record.width(); i++) {
      String cell = cell(record.field(i), oddities);
      if (i < cells.length) {
        cells[i] = cell;
      } else if (fault == null && cell != null && !cell.isBlank()) {
        fault =
            "%d fields, but the table has %s; quote a field that holds the delimiter, or see --delimiter and --header"
                .formatted(record.width(), Figures.count(columns.size(), "column"));
      }
    }
    String written = options.lenient() ? record.text() : null;
    Row row = new Row(this, record.line(), cells, cells.length, record.characters(), written);
    if (fault != null) {
      String extent =
          record.spansLines()
              ? " (the row takes in %d lines)".formatted(record.text().lines().count())
              : "";
      row.refuse(withAdvice(fault, record) + extent);
    } else if (record.spansLines() && options.quotes() == null) {
      checkForStrayQuote(record, row, oddities);
    }
    return row;
  }

  private @Nullable String cell(String field, Oddities oddities) {
    if (field.isEmpty()
        || (!options.nulls().isEmpty() && options.nulls().contains(field.strip()))) {
      return null;
    }
    String cell = options.exact() ? field : Formulas.unguarded(field);
    if (cell.length() < field.length()) {
      oddities.addGuarded();
    }
    return cell;
  }

  /** Two stray quotes make one well-formed field of all the rows between them. */
  private void checkForStrayQuote(CsvRows record, Row row, Oddities oddities) {
    List<Long> widths =
        record
            .text()
            .lines()
            .filter(line -> !line.isBlank())
            .map(line -> 1 + line.chars().filter(c -> c == delimiter()).count())
            .toList();
    long fitting = widths.stream().filter(width -> width == columns.size()).count();
    boolean tabbed = delimiter() == '\t' && widths.stream().allMatch(width -> width > 1);
    String doubt =
        "quotes make one row of %d lines that look like rows; --no-quotes keeps them apart, and --quotes doubled confirms the one row"
            .formatted(widths.size());
    // Text that runs over lines often has commas, but hardly ever just the right number of tabs.
    if (fitting == widths.size() && tabbed) {
      row.refuse(doubt);
    } else if (2 * fitting > widths.size() || tabbed) {
      oddities.addJoined(record.line(), doubt);
    }
  }

  private String withAdvice(String fault, CsvRows record) {
    if (dialect.quotes() == Quotes.DOUBLED && record.text().contains("\\\"")) {
      return fault + "; if \\\" stands for a quote, add --quotes backslash";
    }
    return fault.contains("a quote") ? fault + ", or see --no-quotes" : fault;
  }

  private CsvRows toFirstRecord(CsvRows records) {
    do {
      if (!records.advance()) {
        throw new Failure(
            source().name() + " has nothing from line " + dialect.firstLine() + " on");
      }
    } while (!hasValue(records));
    String fault = records.fault();
    if (fault != null) {
      throw source().failure(records.line(), withAdvice(fault, records));
    }
    return records;
  }

  /** Numbers the names that are missing or repeated, and leaves all others as they are. */
  private static List<String> distinct(List<String> header) {
    Set<String> taken = new HashSet<>(header);
    Set<String> seen = new HashSet<>();
    List<String> names = new ArrayList<>();
    for (String name : header) {
      if (name.isEmpty() || !seen.add(name)) {
        String base = name.isEmpty() ? "column" + (names.size() + 1) : name;
        names.add(Names.unique(base, "_", candidate -> !taken.add(candidate)));
      } else {
        names.add(name);
      }
    }
    return List.copyOf(names);
  }
}
