package ptypes.cli.load;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import ptypes.api.Field;
import ptypes.api.Migration;
import ptypes.api.Type;
import ptypes.cli.console.Escapes;
import ptypes.cli.console.Failure;
import ptypes.cli.table.JsonCells;
import ptypes.cli.table.Row;
import ptypes.cli.table.Source;
import ptypes.cli.value.Misfit;
import ptypes.cli.value.Names;
import ptypes.cli.value.Types;
import ptypes.collections.Dict;

/** A collection in a field of the root, and the way from a table's rows to its elements. */
final class Target {
  /** A column, the place in the store that it fills, and the way there. */
  private record Route(Column column, Field field, UnaryOperator<Object> conversion) {}

  private final Types types;
  private final Conversions conversions;
  private final Source source;
  private final String path;

  private final @Nullable Map<Object, Object> dict;
  private final @Nullable Collection<Object> list;
  private final boolean wasEmpty;
  private final @Nullable Route key;
  private final Function<Row, Object> element;

  @SuppressWarnings("unchecked") // The store checks each element against the declared type.
  Target(Migration migration, Field field, Columns columns, Source source, Consumer<String> notes) {

    this.types = new Types(migration.schema());
    this.conversions = new Conversions(migration, types);
    this.source = source;
    this.path = "/" + Escapes.line(field.name());

    List<Type> parameters = types.resolve(field.type()).parameters();
    Object collection = parameters.isEmpty() ? null : migration.root().get(field.name());
    dict = collection instanceof Map<?, ?> map ? (Map<Object, Object>) map : null;
    list = collection instanceof Collection<?> elements ? (Collection<Object>) elements : null;
    wasEmpty = dict == null || dict.isEmpty();
    Column keyColumn = columns.all().stream().filter(Column::isKey).findFirst().orElse(null);
    if (dict == null && list == null) {
      throw unfit("it is a " + field.type() + ", which holds no rows");
    }
    if ((dict == null) != (keyColumn == null)) {
      throw unfit(
          dict == null ? "it has no keys, so leave out --key" : "it is a dict, so add --key");
    }

    key = keyColumn == null ? null : route(keyColumn, new Field("key", parameters.getFirst()));
    Type elementType = parameters.getLast();
    element =
        types.hasFields(elementType)
            ? byFields(elementType, columns.all(), notes)
            : byOnlyColumn(elementType, columns.all());
    if (dict instanceof Dict<?, ?> hashed) {
      hashed.ensureCapacity(Math.clamp(hashed.size() + columns.rows(), 0, Integer.MAX_VALUE));
    }
  }

  void add(Row row) {
    try {
      if (dict == null || key == null) {
        requireNonNull(list).add(element.apply(row));
      } else if (dict.put(required(key, row), element.apply(row)) != null) {
        // What this replaced comes back with the rollback.
        String where = wasEmpty ? " is repeated" : " is repeated, or is in " + path + " already";
        throw source.failure(row.line(), "the key " + quoted(key, row) + where);
      }
    } catch (IllegalArgumentException | ClassCastException e) {
      throw source.failure(row.line(), path + " refuses the row: " + e.getMessage());
    }
  }

  private Function<Row, Object> byFields(Type type, List<Column> columns, Consumer<String> notes) {
    List<Field> fields = types.fields(type.name());
    List<String> names = fields.stream().map(Field::name).toList();
    Map<String, Route> routes = new LinkedHashMap<>();
    for (Column column : columns) {
      int index = Names.find(names, column.name());
      if (index < 0 && !column.isKey()) {
        throw unfit(
            "%s has no field for the column %s; it has %s"
                .formatted(type, Escapes.quote(column.name()), Names.list(names)));
      }
      if (index >= 0 && routes.put(names.get(index), route(column, fields.get(index))) != null) {
        throw unfit("two columns are both " + Escapes.quote(names.get(index)));
      }
    }
    List<String> missing = names.stream().filter(name -> !routes.containsKey(name)).toList();
    if (!missing.isEmpty()) {
      notes.accept("no column fills " + Names.list(missing) + "; the new rows get the default");
    }

    Route[] inOrder = routes.values().toArray(Route[]::new);
    return row -> {
      Conversions.Draft draft = conversions.draft(type);
      for (Route route : inOrder) {
        Object value =
            route.field().type().isPrimitive() ? required(route, row) : value(route, row);
        if (value != null) {
          draft.set(route.field().name(), value);
        }
      }
      return draft.value();
    };
  }

  private Function<Row, Object> byOnlyColumn(Type type, List<Column> columns) {
    List<Column> values = columns.stream().filter(column -> !column.isKey()).toList();
    if (values.size() != 1) {
      throw unfit("it holds single values of " + type + ", not " + values.size() + " columns");
    }
    Route route = route(values.getFirst(), new Field("value", type));
    return row -> required(route, row);
  }

  private Route route(Column column, Field field) {
    Type chosen = column.chosen();
    if (chosen != null && !chosen.boxed().equals(field.type().boxed())) {
      throw unfit(
          "it stores %s as %s, not as %s"
              .formatted(Escapes.quote(column.name()), field.type(), chosen));
    }
    return new Route(column, field, conversions.to(field.type(), column.notation()));
  }

  private @Nullable Object value(Route route, Row row) {
    Object cell = row.cell(route.column().index());
    try {
      return cell == null || conversions.isEmpty(cell, route.field().type())
          ? null
          : route.conversion().apply(cell);
    } catch (Misfit e) {
      throw source.failure(
          row.line(),
          "%s in column %s %s (the store has %s there)"
              .formatted(quoted(route, row), name(route), e.getMessage(), route.field().type()));
    }
  }

  private Object required(Route route, Row row) {
    Object value = value(route, row);
    if (value == null) {
      String place = route.column().isKey() ? "a key" : "a stored " + route.field().type();
      throw source.failure(
          row.line(), "column " + name(route) + " is empty, which " + place + " cannot be");
    }
    return value;
  }

  private static String name(Route route) {
    return Escapes.quote(route.column().name());
  }

  private static String quoted(Route route, Row row) {
    return Escapes.quote(JsonCells.text(requireNonNull(row.cell(route.column().index()))));
  }

  private Failure unfit(String reason) {
    return new Failure(
        "%s does not fit %s: %s. --into names another field"
            .formatted(source.name(), path, reason));
  }
}
