package ptypes.cli.table;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import ptypes.cli.console.Escapes;
import ptypes.cli.console.Failure;
import ptypes.cli.value.Misfit;
import tools.jackson.core.exc.JacksonIOException;

/** A file of JSON objects: one to a line, in an array or in a dict. Their members are columns. */
final class JsonTable implements Table {
  /** The column for the names in a dict. */
  static final String NAME = "$key";

  /** The column for the values of a dict that are no objects. */
  static final String VALUE = "$value";

  private final Text text;
  private final JsonOutline outline;
  private final Options options;
  private final Map<String, Integer> columns = new LinkedHashMap<>();
  private boolean hasNames;
  private boolean rowsHoldNames = true;

  JsonTable(Text text, JsonOutline outline, Options options, Consumer<String> notes) {
    this.text = text;
    this.outline = outline;
    this.options = options;
    if (options.at() == null && !outline.places().isEmpty()) {
      notes.accept(source().name() + " is one object, and so one row" + outline.advice());
    }
  }

  @Override
  public Source source() {
    return text.source();
  }

  @Override
  public List<String> columns() {
    return List.copyOf(columns.keySet());
  }

  /** Returns whether the rows so far were those of a dict. */
  boolean hasNames() {
    return hasNames;
  }

  /** Returns whether each row of a dict, so far, has its name in a member too. */
  boolean rowsHoldNames() {
    return rowsHoldNames;
  }

  @Override
  public void read(LongConsumer progress, Consumer<Row> action) {
    Reader reader = text.reader(progress);
    try {
      if (options.lenient() && outline.isLines() && options.at() == null) {
        readLines(new BufferedReader(reader), action);
      } else {
        readValues(new JsonCells(reader, options.nulls()), action);
      }
    } catch (IOException e) {
      throw text.unreadable(e);
    } catch (JacksonIOException e) {
      throw text.unreadable(requireNonNull(e.getCause()));
    }
  }

  /** A parser cannot go on after bad JSON, so here each line has its own. */
  private void readLines(BufferedReader lines, Consumer<Row> action) throws IOException {
    long number = 1;
    for (String line = lines.readLine(); line != null; line = lines.readLine(), number++) {
      if (!line.isBlank()) {
        JsonCells json = new JsonCells(Reader.of(line), options.nulls());
        Row row;
        try {
          row = row(json, number, null, json.readAll(), line);
        } catch (Misfit e) {
          row = new Row(this, number, Row.absent(0), 0, line.length(), line);
          row.refuse("the row " + e.getMessage());
        }
        action.accept(row);
      }
    }
  }

  private void readValues(JsonCells json, Consumer<Row> action) {
    List<String> at = requireNonNullElse(options.at(), List.of());
    try {
      while (json.advance()) {
        long line = json.line();
        if (!json.descend(at) || (options.at() != null && !json.isArray() && !json.isObject())) {
          String path = Escapes.quote("/" + String.join("/", at));
          throw source().failure(line, "there is no array or object at " + path + outline.advice());
        }
        if (json.isArray() || outline.isDict() || options.at() != null) {
          while (json.advance()) {
            action.accept(row(json, json.name()));
          }
        } else {
          action.accept(row(json, null));
        }
        json.ascend(at);
      }
    } catch (Misfit e) {
      throw source().failure(json.line(), "the row " + e.getMessage());
    }
  }

  private Row row(JsonCells json, @Nullable String name) {
    Object value = json.read();
    Object written = name == null ? value : Collections.singletonMap(name, value);
    return row(json, json.line(), name, value, options.lenient() ? JsonCells.json(written) : null);
  }

  private Row row(
      JsonCells json,
      long line,
      @Nullable String name,
      @Nullable Object value,
      @Nullable String written) {
    Map<?, ?> members = value instanceof Map<?, ?> object ? object : Map.of();
    boolean isRow = value instanceof Map<?, ?> || (name != null && options.at() != null);
    if (name != null && isRow) {
      members =
          withName(
              name, value instanceof Map<?, ?> ? members : Collections.singletonMap(VALUE, value));
    }
    Row row = new Row(this, line, cells(members), json.values(), json.characters(), written);
    if (!isRow) {
      String advice = name == null ? "" : "; --format jsonl reads the whole file as one row";
      row.refuse("the row is not a JSON object" + advice);
    }
    return row;
  }

  /** The name takes the type of the member that repeats it, as the key of an exported dict had. */
  private Map<?, ?> withName(String name, Map<?, ?> members) {
    if (members.containsKey(NAME)) {
      throw new Misfit("has the member " + NAME + ", which stands for its name");
    }
    Object held = members.containsKey(VALUE) ? null : JsonOutline.memberThatSpells(name, members);
    rowsHoldNames &= held != null;
    Map<Object, @Nullable Object> named = new LinkedHashMap<>();
    named.put(NAME, requireNonNullElse(held, name));
    named.putAll(members);
    hasNames = true;
    return named;
  }

  private @Nullable Object[] cells(Map<?, ?> members) {
    for (Object name : members.keySet()) {
      columns.putIfAbsent((String) name, columns.size());
    }
    if (columns.size() > Limits.COLUMNS) {
      throw new Failure(
          source().name()
              + " has "
              + Limits.passed(Limits.COLUMNS, "columns")
              + "; if they are the keys of a dict, add --at /");
    }
    @Nullable Object[] cells = Row.absent(columns.size());
    members.forEach((name, value) -> cells[requireNonNull(columns.get(name))] = value);
    return cells;
  }
}
