package ptypes.cli.table;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import ptypes.cli.console.Failure;
import ptypes.cli.console.Progress;
import ptypes.cli.value.Names;

/** A file of delimited text. */
public final class CsvTable implements Table {
  private static final Pattern SPACES = Pattern.compile("(?U)[\\s\\x{feff}\\x{200b}]+");

  private final Text text;
  private final Dialect dialect;
  private final Set<String> nulls;
  private final List<String> header;
  private final List<String> columns;

  CsvTable(Text text, Dialect dialect, Set<String> nulls) {
    this.text = text;
    this.dialect = dialect;
    this.nulls = nulls;
    this.header = readHeader();
    this.columns = distinct(header);
  }

  public char delimiter() {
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
  public void read(Progress progress, Consumer<Row> action) {
    CsvRows rows = new CsvRows(text, dialect, nulls, progress::reach);
    if (dialect.hasHeader()) {
      rows.next();
    }
    for (Row row = rows.next(); row != null; row = rows.next()) {
      for (int extra = columns.size(); extra < row.width(); extra++) {
        if (row.cell(extra) instanceof String value && !value.isBlank()) {
          throw source().failure(row.line(), tooWide(row));
        }
      }
      action.accept(row);
    }
  }

  private String tooWide(Row row) {
    return "%d fields, but the table has %d columns; quote a field that holds the delimiter, or see --delimiter and --header"
        .formatted(row.width(), columns.size());
  }

  private List<String> readHeader() {
    Row first = new CsvRows(text, dialect, Set.of(), _ -> {}).next();
    if (first == null) {
      throw new Failure(source().name() + " has nothing from line " + dialect.firstLine() + " on");
    }
    List<String> names = new ArrayList<>();
    for (int i = 0; i < first.width(); i++) {
      String name = dialect.hasHeader() && first.cell(i) instanceof String cell ? cell : "";
      names.add(
          Normalizer.normalize(SPACES.matcher(name).replaceAll(" ").strip(), Normalizer.Form.NFC));
    }
    return names;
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
