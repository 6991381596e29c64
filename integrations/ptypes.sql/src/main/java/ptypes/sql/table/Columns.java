package ptypes.sql.table;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ptypes.api.Definition;
import ptypes.api.Field;
import ptypes.api.Schema;
import ptypes.api.Type;
import ptypes.sql.table.Route.Start;
import ptypes.sql.value.Scalar;

/** Spreads the elements of one collection out as columns. */
final class Columns {
  static final String ID = "_id";

  /** Types that refer to each other have more routes than anyone could use. */
  private static final int PLENTY = 5000;

  private final Schema schema;
  private final Kinship kinship;

  /** The structures that are the rows of some table, where a join finds their fields. */
  private final Set<String> tabled;

  /** The structures and records that are being spread out. */
  private final Deque<String> open = new ArrayDeque<>();

  private int made;

  /** The columns of one kind of row, as they are found. */
  private static final class Row {
    final List<Column> columns = new ArrayList<>();
    final UniqueNames names = new UniqueNames();

    /** Whether it leaves out what could lead back to it. */
    boolean shallow;
  }

  Columns(Schema schema, Kinship kinship, Set<String> tabled) {
    this.schema = schema;
    this.kinship = kinship;
    this.tabled = tabled;
  }

  /** Returns the columns of a collection whose elements are of this type. */
  List<Column> ofElements(Type element) {
    return ofElements(element, new Row());
  }

  /** Returns the columns of a dict, or of a buffer, whose key is a position. */
  List<Column> ofEntries(String keyName, Type key, Type value) {
    return ofEntries(keyName, key, value, new Row());
  }

  List<Column> ofEdges(Type graph) {
    return ofEdges(graph, new Row());
  }

  /** Returns the columns of the root's own fields, all but those that are tables. */
  List<Column> ofRoot(List<Field> fields) {
    Row row = new Row();
    open.push(schema.rootType());
    for (Field field : fields) {
      Route route = new Route(Start.ELEMENT).field(field.name(), null);
      addValue(row, field.name(), field.type(), route, !field.type().isPrimitive());
    }
    return row.columns;
  }

  private List<Column> ofElements(Type element, Row row) {
    addElement(row, element, new Route(Start.ELEMENT));
    return row.columns;
  }

  private List<Column> ofEntries(String keyName, Type key, Type value, Row row) {
    addElement(row, value, new Route(Start.VALUE));
    int values = row.columns.size();
    String name = row.names.has(keyName) ? "_" + keyName : keyName;
    addValue(row, name, key, new Route(Start.KEY), false);
    Collections.rotate(row.columns, -values);
    return row.columns;
  }

  private List<Column> ofEdges(Type graph, Row row) {
    List<Type> parts = graph.parameters();
    addValue(row, "from", parts.get(0), new Route(Start.FROM), false);
    addValue(row, "type", parts.get(1), new Route(Start.TYPE), false);
    addValue(row, "to", parts.get(0), new Route(Start.TO), false);
    addValue(row, "value", parts.get(2), new Route(Start.EDGE_VALUE), false);
    return row.columns;
  }

  private void addElement(Row row, Type type, Route route) {
    if (kinship.isStructure(type)) {
      if (kinship.isShared(type.name())) {
        addReference(row, ID, type, route, false);
      }
      addFields(row, "", type, route, false);
      if (row.columns.isEmpty()) {
        addReference(row, ID, type, route, false);
      }
    } else if (definition(type) instanceof Definition.OfRecord) {
      addComponents(row, "", type, route);
    }
    if (row.columns.isEmpty()) {
      addValue(row, "value", type, route, false);
    }
  }

  private void addValue(Row row, String name, Type type, Route route, boolean nullable) {
    boolean spreads = !open.contains(type.name()) && made < PLENTY;
    switch (definition(type)) {
      case Definition.OfEnum enumeration ->
          add(row, name, route, Scalar.ofEnum(enumeration.constants()), nullable);
      case Definition.OfRecord record when spreads && !record.components().isEmpty() ->
          addComponents(row, name + ".", type, route);
      // A record without components is a case of a sealed interface, and its name is all it says.
      case Definition.OfRecord record when record.components().isEmpty() ->
          add(row, name, route, Scalar.constant(record.name()), nullable);
      case Definition.OfRecord _ -> add(row, name, route, Scalar.TEXT, nullable);
      case Definition.OfStructure _ ->
          addStructure(
              row, name, type, route, nullable, spreads && !row.shallow && !isTabled(type));
      case Definition.OfContainer named -> addValue(row, name, named.type(), route, nullable);
      case null -> {
        Scalar builtIn = builtIn(type);
        Column nested = builtIn == null ? nested(row, name, type, route) : null;
        if (nested != null) {
          row.columns.add(nested);
        } else if (builtIn != null || Shape.of(type) == null) {
          add(row, name, route, builtIn == null ? Scalar.TEXT : builtIn, nullable);
        }
      }
    }
  }

  private void addStructure(
      Row row, String name, Type type, Route route, boolean nullable, boolean spreads) {
    int before = row.columns.size();
    if (spreads && kinship.isShared(type.name())) {
      addReference(row, name, type, route, nullable);
    }
    if (spreads) {
      addFields(row, name + ".", type, route, nullable);
    }
    if (row.columns.size() == before) {
      addReference(row, name, type, route, nullable);
    }
  }

  private @Nullable Scalar builtIn(Type type) {
    return schema.builtInClass(type).isPresent() ? Scalar.ofBuiltIn(type.boxed().name()) : null;
  }

  /** Returns a nested collection, or null for another type, or for one that must be left out. */
  private @Nullable Column nested(Row outer, String name, Type type, Route route) {
    Shape shape = Shape.of(type);
    if (shape == null || outer.shallow) {
      return null;
    }
    Type element = Shape.elementOf(type);
    Row row = new Row();
    row.shallow = open.contains(element.name()) || isTabled(element) || made >= PLENTY;
    List<Column> fields =
        switch (shape) {
          case DICT, SORTED_DICT -> ofEntries("key", type.parameters().getFirst(), element, row);
          case GRAPH -> ofEdges(type, row);
          default -> ofElements(element, row);
        };
    boolean ofValues =
        fields.size() == 1
            && fields.getFirst().route.is(Start.ELEMENT)
            && !kinship.isStructure(element);
    return new Column.Nested(outer.names.take(name), route, fields, ofValues);
  }

  private void addComponents(Row row, String prefix, Type record, Route route) {
    open.push(record.name());
    // Only a field can be without its record.
    boolean maybeAbsent = !route.is(route.start());
    for (Field component : schema.fields(record.name())) {
      boolean nullable = maybeAbsent || !component.type().isPrimitive();
      Route inside = route.component(component.name());
      addValue(row, prefix + component.name(), component.type(), inside, nullable);
    }
    open.pop();
  }

  /** Adds the fields of a structure, and then those that only its subtypes have. */
  private void addFields(Row row, String prefix, Type type, Route route, boolean maybeAbsent) {
    open.push(type.name());
    Set<String> family = kinship.family(type.name());
    if (family.size() > 1) {
      add(row, prefix + "_type", route, Scalar.TYPE_NAME, maybeAbsent);
    }
    Set<String> common = new HashSet<>();
    for (Field field : schema.fields(type.name())) {
      common.add(field.name());
      boolean nullable = maybeAbsent || !field.type().isPrimitive();
      addValue(row, prefix + field.name(), field.type(), route.field(field.name(), null), nullable);
    }
    Map<Field, Set<String>> owners = new LinkedHashMap<>();
    for (String subtype : family) {
      for (Field field : schema.fields(subtype)) {
        if (!common.contains(field.name())) {
          Field boxed = new Field(field.name(), field.type().boxed());
          owners.computeIfAbsent(boxed, _ -> new HashSet<>()).add(subtype);
        }
      }
    }
    owners.forEach(
        (field, subtypes) ->
            addValue(
                row,
                prefix + field.name(),
                field.type(),
                route.field(field.name(), subtypes),
                true));
    open.pop();
  }

  private void addReference(Row row, String name, Type type, Route route, boolean nullable) {
    Set<String> targets = kinship.family(type.name());
    made++;
    row.columns.add(
        new Column.Single(row.names.take(name), route, Scalar.REFERENCE, nullable, targets));
  }

  private void add(Row row, String name, Route route, Scalar scalar, boolean nullable) {
    made++;
    row.columns.add(new Column.Single(row.names.take(name), route, scalar, nullable, Set.of()));
  }

  private boolean isTabled(Type type) {
    return kinship.isStructure(type)
        && tabled.stream().anyMatch(rows -> kinship.overlap(rows, type.name()));
  }

  private @Nullable Definition definition(Type type) {
    return schema.definition(type.name()).orElse(null);
  }
}
