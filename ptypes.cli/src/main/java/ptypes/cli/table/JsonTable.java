package ptypes.cli.table;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import ptypes.cli.console.Progress;
import ptypes.cli.value.Misfit;
import tools.jackson.core.exc.JacksonIOException;

/** A file of JSON objects: one to a line, or all in one array. Their members are the columns. */
public final class JsonTable implements Table {
  private final Text text;
  private final Map<String, Integer> columns = new LinkedHashMap<>();

  JsonTable(Text text) {
    this.text = text;
  }

  @Override
  public Source source() {
    return text.source();
  }

  @Override
  public List<String> columns() {
    return List.copyOf(columns.keySet());
  }

  @Override
  public void read(Progress progress, Consumer<Row> action) {
    JsonCells json = new JsonCells(text.reader(progress::reach));
    try {
      for (json.enterArray(); json.advance(); ) {
        if (!(json.read() instanceof Map<?, ?> members)) {
          throw new Misfit("is not a JSON object");
        }
        action.accept(new Row(json.line(), cells(members), json.values(), json.characters()));
      }
    } catch (Misfit e) {
      throw source().failure(json.line(), "the row " + e.getMessage());
    } catch (JacksonIOException e) {
      throw text.unreadable(requireNonNull(e.getCause()));
    }
  }

  private @Nullable Object[] cells(Map<?, ?> members) {
    for (Object name : members.keySet()) {
      columns.putIfAbsent((String) name, columns.size());
    }
    if (columns.size() > Limits.COLUMNS) {
      throw new Misfit("makes " + Limits.passed(Limits.COLUMNS, "columns"));
    }
    @Nullable Object[] cells = new Object[columns.size()];
    members.forEach((name, value) -> cells[requireNonNull(columns.get(name))] = value);
    return cells;
  }
}
