package ptypes.cli.browse.answer;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ptypes.api.Definition;
import ptypes.api.DynamicStructure;
import ptypes.api.Field;
import ptypes.cli.browse.grid.Column;
import ptypes.cli.browse.grid.Condition;
import ptypes.cli.browse.grid.Grid;
import ptypes.cli.browse.grid.Kind;
import ptypes.cli.browse.grid.Operator;
import ptypes.cli.browse.grid.Place;
import ptypes.cli.browse.grid.Reading;
import ptypes.cli.browse.grid.Row;
import ptypes.cli.browse.grid.Selection;
import ptypes.cli.browse.grid.Value;

/** A collection's columns, its rows a page at a time, and their number. */
public final class Pages {
  private static final int DEFAULT_SIZE = 50;
  private static final int MAX_SIZE = 500;
  private static final long MAX_OFFSET = 1L << 53;

  private Pages() {}

  static List<Answer> columns(Grid grid, Reading reading) {
    List<Answer> columns = new ArrayList<>();
    for (Column column : grid.columns()) {
      columns.add(
          new Answer()
              .with("name", column.name())
              .with("type", column.type())
              .with("kind", column.kind())
              .with("indexed", grid.isIndexed(column))
              .with("operators", Operator.of(column.kind()))
              .with("choices", choices(column, reading)));
    }
    return columns;
  }

  private static @Nullable List<String> choices(Column column, Reading reading) {
    if (reading.types().definition(column.type()) instanceof Definition.OfEnum enumeration) {
      return enumeration.constants();
    }
    if (column.kind() == Kind.SEALED) {
      return reading.types().fields(column.type().name()).stream().map(Field::name).toList();
    }
    return column.kind() == Kind.CHOICE ? List.of("true", "false") : null;
  }

  /** Gives {@code count} only where that is free: a scan's first page comes before its end. */
  public static Answer rows(Parameters parameters, Reading reading) {
    Question question = Question.of(parameters, reading);
    long offset = parameters.number("skip", 0, 0, MAX_OFFSET);
    int size = (int) parameters.number("size", DEFAULT_SIZE, 1, MAX_SIZE);
    Selection selection = question.select();
    List<Row> rows = selection.page(offset, size + 1);
    boolean more = rows.size() > size;

    Long count = null;
    if (question.conditions().isEmpty() || selection.isDirect()) {
      count = question.count();
    } else if (!more && (offset == 0 || !rows.isEmpty())) {
      count = offset + rows.size();
    }
    Cells cells = new Cells(reading, Cells.SHORT);
    return new Answer()
        .with("columns", columns(question.grid(), reading))
        .with("keyTwin", KeyTwin.nameOn(rows, question.grid(), reading.deadline()))
        .with("size", question.grid().size())
        .with("count", count)
        .with("more", more)
        .with("plan", selection.plan())
        .with("objects", objectsIn(question.conditions(), cells))
        .with(
            "rows",
            rows.stream()
                .limit(size)
                .map(row -> row(row, question, parameters.place(), cells))
                .toList());
  }

  public static Answer count(Parameters parameters, Reading reading) {
    return new Answer().with("count", Question.of(parameters, reading).count());
  }

  /** Lets the page name the objects that its filters know only by id. */
  private static List<Answer> objectsIn(List<Condition> conditions, Cells cells) {
    List<Answer> objects = new ArrayList<>();
    for (Condition condition : conditions) {
      if (condition.operand() instanceof DynamicStructure object) {
        objects.add(cells.reference(object));
      }
    }
    return objects;
  }

  private static Answer row(Row row, Question question, Place collection, Cells cells) {
    Place place = placeOf(row, question, collection);
    List<@Nullable Object> values = new ArrayList<>();
    for (Column column : question.grid().columns()) {
      List<String> steps = column.steps();
      values.add(
          cells.read(
              () -> new Value(column.valueIn(row), column.type()),
              place == null || steps == null ? null : place.then(steps)));
    }
    return new Answer().with("place", place).with("cells", values);
  }

  private static @Nullable Place placeOf(Row row, Question question, Place collection) {
    if (row.value() instanceof DynamicStructure object) {
      return new Place(question.reading().idOf(object), List.of());
    }
    String step = question.grid().stepTo(row);
    return step == null ? null : collection.then(step);
  }
}
