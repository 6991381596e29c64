package ptypes.cli.load;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import ptypes.api.DynamicStructure;
import ptypes.api.Field;
import ptypes.api.Migration;
import ptypes.api.Type;
import ptypes.cli.console.Escapes;
import ptypes.cli.table.JsonCells;
import ptypes.cli.table.Row;
import ptypes.cli.value.Misfit;
import ptypes.cli.value.Names;
import ptypes.cli.value.Types;

/**
 * The way from the cells of a row to an element of a collection. A bad cell is a {@link Misfit}.
 */
final class Routes {
  /** A row, with the values that could be made without the store. */
  @SuppressWarnings("ArrayRecordComponent") // It only carries them from one thread to another.
  record Parsed(Row row, @Nullable Object[] values) {}

  /**
   * A column, the place in the store that it fills, and the way there.
   *
   * @param slot the place of its value in a parsed row, or -1 if making that takes the store
   */
  private record Route(
      Column column,
      Field field,
      int slot,
      boolean keepsBlanks,
      boolean isRequired,
      UnaryOperator<Object> conversion) {}

  private final Destination destination;
  private final Types types;
  private final Conversions conversions;
  private final List<Route> parsed = new ArrayList<>();
  private final List<String> unfilled = new ArrayList<>();

  /** Null if the elements are single values, which the only route then makes. */
  private final @Nullable Supplier<Conversions.Draft> drafts;

  private final Route[] fields;
  private final Route[] keys;

  Routes(Migration migration, Plan plan, Destination destination) {
    this.destination = destination;
    this.types = new Types(migration.schema());
    this.conversions = new Conversions(migration, types);
    List<Type> parameters = types.resolve(plan.field().type()).parameters();
    Type element = parameters.getLast();
    boolean isDict = parameters.size() > 1;
    drafts = types.hasFields(element) ? conversions.drafts(element) : null;
    List<Route> routes =
        drafts != null
            ? byFields(element, plan.columns(), isDict)
            : byOnlyColumn(element, plan.columns());
    fields = routes.toArray(Route[]::new);
    keys =
        plan.columns().stream()
            .filter(Column::isKey)
            .map(
                column ->
                    routes.stream()
                        .filter(route -> route.column().equals(column))
                        .filter(
                            route ->
                                !isDict
                                    || route.field().type().boxed().equals(parameters.getFirst()))
                        .findFirst()
                        .orElseGet(() -> route(column, new Field("key", parameters.getFirst()))))
            .toArray(Route[]::new);
  }

  /** Returns the fields that no column fills. */
  List<String> unfilled() {
    return unfilled;
  }

  /** Returns the names of the fields that find a row. */
  List<String> keyFields() {
    return List.of(keys).stream().map(route -> route.field().name()).toList();
  }

  /** Does the part of the work that needs no store, and so may be done on another thread. */
  Parsed parse(Row row) {
    @Nullable Object[] values = new Object[parsed.size()];
    for (int slot = 0; slot < values.length; slot++) {
      values[slot] = convert(parsed.get(slot), row);
    }
    return new Parsed(row, values);
  }

  Object key(Parsed row, int index) {
    return requireNonNull(value(keys[index], row));
  }

  /** Returns the key as the file spells it, for a message. */
  String quotedKey(Parsed row) {
    return quoted(keys[0], row.row());
  }

  Object element(Parsed row) {
    if (drafts == null) {
      return requireNonNull(value(fields[0], row));
    }
    Conversions.Draft draft = drafts.get();
    for (Route route : fields) {
      Object value = value(route, row);
      if (value != null) {
        draft.set(route.field().name(), value);
      }
    }
    return draft.value();
  }

  /** Returns what takes the place of a stored element: what the row does not mention is kept. */
  Object updated(Object stored, Parsed row) {
    if (drafts == null) {
      return element(row);
    }
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    for (Route route : fields) {
      if (row.row().mentions(route.column().index())) {
        values.put(route.field().name(), value(route, row));
      }
    }
    if (stored instanceof DynamicStructure structure) {
      Fields.setAll(structure, values);
      return structure;
    }
    Map<Object, @Nullable Object> components = new LinkedHashMap<>((Map<?, ?>) stored);
    components.putAll(values);
    return components;
  }

  private List<Route> byFields(Type type, List<Column> columns, boolean isDict) {
    List<Field> declared = types.fields(type.name());
    List<String> names = declared.stream().map(Field::name).toList();
    Map<String, Route> routes = new LinkedHashMap<>();
    for (Column column : columns) {
      int index = Names.find(names, column.name());
      if (index < 0 && !(isDict && column.isKey())) {
        throw destination.unfit(
            "%s has no field for the column %s, and only its program can add one; it has %s"
                .formatted(type, Escapes.quote(column.name()), Names.list(names)));
      }
      if (index >= 0 && routes.put(names.get(index), route(column, declared.get(index))) != null) {
        throw destination.unfit("two columns are both " + Escapes.quote(names.get(index)));
      }
    }
    if (!types.isSealed(type)) {
      names.stream().filter(name -> !routes.containsKey(name)).forEach(unfilled::add);
    }
    return List.copyOf(routes.values());
  }

  private List<Route> byOnlyColumn(Type type, List<Column> columns) {
    List<Column> values = columns.stream().filter(column -> !column.isKey()).toList();
    if (values.size() != 1) {
      throw destination.unfit(
          "it holds single values of " + type + ", not " + values.size() + " columns");
    }
    return List.of(route(values.getFirst(), new Field("value", type)));
  }

  private Route route(Column column, Field field) {
    Type type = field.type();
    Type chosen = column.chosen();
    if (chosen != null && !chosen.boxed().equals(type.boxed())) {
      throw destination.unfit(
          "it stores %s as %s, not as %s".formatted(Escapes.quote(column.name()), type, chosen));
    }
    boolean early = conversions.isSingle(type);
    Route route =
        new Route(
            column,
            field,
            early ? parsed.size() : -1,
            Conversions.keepsBlanks(type),
            type.isPrimitive() || column.isKey() || drafts == null,
            conversions.to(type, column.spelling()));
    if (early) {
      parsed.add(route);
    }
    return route;
  }

  private static @Nullable Object value(Route route, Parsed row) {
    Object value = route.slot() >= 0 ? row.values()[route.slot()] : convert(route, row.row());
    if (value == null && route.isRequired()) {
      String place = route.column().isKey() ? "a key" : "a stored " + route.field().type();
      throw new Misfit("column " + name(route) + " is empty, which " + place + " cannot be");
    }
    return value;
  }

  private static @Nullable Object convert(Route route, Row row) {
    Object cell = row.cell(route.column().index());
    if (cell == null || (!route.keepsBlanks() && cell instanceof String text && text.isBlank())) {
      return null;
    }
    try {
      return route.conversion().apply(cell);
    } catch (Misfit e) {
      throw new Misfit(
          "%s in column %s %s (the store has %s there)"
              .formatted(quoted(route, row), name(route), e.getMessage(), route.field().type()));
    }
  }

  private static String name(Route route) {
    return Escapes.quote(route.column().name());
  }

  private static String quoted(Route route, Row row) {
    return Escapes.quote(JsonCells.text(requireNonNull(row.cell(route.column().index()))));
  }
}
