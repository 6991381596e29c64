package ptypes.cli.browse.answer;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ptypes.api.DynamicStructure;
import ptypes.api.Type;
import ptypes.cli.browse.grid.Column;
import ptypes.cli.browse.grid.Condition;
import ptypes.cli.browse.grid.Grid;
import ptypes.cli.browse.grid.Kind;
import ptypes.cli.browse.grid.Members;
import ptypes.cli.browse.grid.Operator;
import ptypes.cli.browse.grid.Place;
import ptypes.cli.browse.grid.Reading;
import ptypes.cli.browse.grid.Value;
import ptypes.collections.Table;

/** What is at a place: a collection, something with members, or a single value. */
public final class Views {
  /** How much of a text is shown among an object's fields, and how much on its own. */
  private static final int IN_A_FIELD = 2_000;

  private static final int ALONE = 1_000_000;

  /** Up to this many rows are scanned without being asked. */
  private static final int QUICK_SCAN = 20_000;

  private Views() {}

  public static Answer of(Parameters parameters, Reading reading) {
    Place place = parameters.place();
    Value value = reading.find(place);
    Cells cells = new Cells(reading, IN_A_FIELD);
    Answer view = new Answer().with("type", value.type());
    if (place.object() != null) {
      view.with("owner", cells.reference(reading.object(place.object())));
    }
    if (value.isCollection(reading.types())) {
      return view.with("columns", Pages.columns(reading.grid(value), reading));
    }
    if (value.content() instanceof DynamicStructure object) {
      List<Catalog.Entry> catalog = Catalog.of(reading);
      return view.with("type", object.typeName())
          .with("object", cells.reference(object))
          .with("members", cells.members(value, place))
          .with("table", tableOf(object, catalog))
          .with("referrers", referrers(object, catalog, reading));
    }
    return Members.of(value, reading.types()).isEmpty()
        ? view.with("value", new Cells(reading, ALONE).of(value, null))
        : view.with("members", cells.members(value, place));
  }

  private static @Nullable Place tableOf(DynamicStructure object, List<Catalog.Entry> catalog) {
    return catalog.stream()
        .filter(entry -> entry.value().content() instanceof Table<?> rows && rows.contains(object))
        .findFirst()
        .map(Catalog.Entry::place)
        .orElse(null);
  }

  /** Lists the columns that may refer to an object, with a count wherever that needs no scan. */
  private static List<Answer> referrers(
      DynamicStructure object, List<Catalog.Entry> catalog, Reading reading) {
    List<Answer> referrers = new ArrayList<>();
    for (Catalog.Entry entry : catalog) {
      Grid grid = entry.grid();
      for (Column column : grid.columns()) {
        Type target = column.type();
        if (column.kind() == Kind.REFERENCE && reading.isA(object.typeName(), target.name())) {
          List<Condition> refers = List.of(new Condition(column, Operator.IS, object));
          boolean quick = grid.isIndexed(column) || grid.size() <= QUICK_SCAN;
          referrers.add(
              new Answer()
                  .with("place", entry.place())
                  .with("column", column.name())
                  .with(
                      "count",
                      quick ? grid.select(refers, null, reading.deadline()).count() : null));
        }
      }
    }
    return referrers;
  }
}
