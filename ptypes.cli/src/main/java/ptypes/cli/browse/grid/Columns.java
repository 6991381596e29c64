package ptypes.cli.browse.grid;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ptypes.api.DynamicStructure;
import ptypes.api.Field;
import ptypes.api.Type;
import ptypes.cli.value.Names;
import ptypes.cli.value.Types;

/** Gathers the columns of a grid. A record is spread out, so that each component has its own. */
final class Columns {
  private final Types types;
  private final List<Column> columns = new ArrayList<>();
  private final Set<String> names = new HashSet<>();

  Columns(Types types) {
    this.types = types;
  }

  List<Column> list() {
    return List.copyOf(columns);
  }

  /** Returns the column with this name, if it is not spread out. */
  @Nullable Column named(String name) {
    return columns.stream().filter(column -> column.name().equals(name)).findAny().orElse(null);
  }

  /**
   * Adds a column that is no part of the element, such as its key. It leaves the plain names to the
   * element's fields.
   *
   * @return the column, unless it is spread out
   */
  @Nullable Column beside(
      Type element, String name, Type type, Function<Row, @Nullable Object> reader) {
    String free = nameBeside(element, name);
    add(free, type, null, reader);
    return named(free);
  }

  /** Adds the column of the rows' positions, which must be the first. */
  Column position(Type element) {
    String name = nameBeside(element, "index");
    names.add(name);
    columns.add(new Column(name, Type.of("long"), Kind.POSITION, null, Row::position, types));
    return columns.getLast();
  }

  private String nameBeside(Type element, String name) {
    Set<String> taken = new HashSet<>();
    if (types.hasFields(element)) {
      fieldsOfFamily(element).keySet().forEach(field -> taken.add(field.name()));
    }
    return Names.unique(name, "_", taken::contains);
  }

  /** Adds the columns of a row's element. */
  void element(Type type) {
    switch (Kind.of(type, types)) {
      case REFERENCE -> structure(type);
      case RECORD -> components("", type, List.of(), Row::value);
      default -> add("value", type, List.of(), Row::value);
    }
  }

  void add(
      String name,
      Type type,
      @Nullable List<String> steps,
      Function<Row, @Nullable Object> reader) {
    Kind kind = Kind.of(type, types);
    if (kind == Kind.RECORD) {
      components(name + ".", type, steps, reader);
    } else {
      String unique = Names.unique(name, "_", names::contains);
      names.add(unique);
      columns.add(new Column(unique, type, kind, steps, reader, types));
    }
  }

  private void components(
      String prefix,
      Type record,
      @Nullable List<String> steps,
      Function<Row, @Nullable Object> reader) {
    for (Field component : types.fields(record.name())) {
      String name = component.name();
      add(
          prefix + name,
          component.type(),
          steps == null ? null : Stream.concat(steps.stream(), Stream.of(name)).toList(),
          row -> reader.apply(row) instanceof Map<?, ?> values ? values.get(name) : null);
    }
  }

  private void structure(Type type) {
    if (!types.subtypes(type.name()).isEmpty()) {
      beside(type, "(type)", Type.of("String"), row -> object(row).typeName());
    }
    fieldsOfFamily(type)
        .forEach(
            (field, owners) -> {
              String name = field.name();
              Function<Row, @Nullable Object> reader =
                  owners.contains(type.name())
                      ? row -> object(row).get(name)
                      : row ->
                          owners.contains(object(row).typeName()) ? object(row).get(name) : null;
              add(name, field.type(), List.of(name), reader);
            });
  }

  /** Returns the fields of a type and of its subtypes, each with the types that have it. */
  private Map<Field, Set<String>> fieldsOfFamily(Type type) {
    Map<Field, Set<String>> owners = new LinkedHashMap<>();
    Set<String> inherited = new HashSet<>();
    for (Field field : types.fields(type.name())) {
      owners.put(field, Set.of(type.name()));
      inherited.add(field.name());
    }
    for (String subtype : types.subtypes(type.name())) {
      for (Field field : types.fields(subtype)) {
        if (!inherited.contains(field.name())) {
          owners.computeIfAbsent(field, _ -> new HashSet<>()).add(subtype);
        }
      }
    }
    return owners;
  }

  private static DynamicStructure object(Row row) {
    return (DynamicStructure) row.value();
  }
}
