package ptypes.cli.load;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import ptypes.api.Definition;
import ptypes.api.Field;
import ptypes.api.Migration;
import ptypes.api.Schema;
import ptypes.api.SchemaException;
import ptypes.api.Type;
import ptypes.cli.console.Escapes;
import ptypes.cli.console.Failure;
import ptypes.cli.value.Misfit;
import ptypes.cli.value.Notation;
import ptypes.cli.value.Scalars;
import ptypes.cli.value.Types;

/** Changes the types that imports made up, and the stored values with them, without loss. */
public final class Reshaping {
  private final Migration migration;

  /** How stored text is read. It came from other files, so this file's habits say nothing. */
  private final Notation notation;

  private Reshaping(Migration migration, Request request) {
    this.migration = migration;
    this.notation = new Notation(request.decimalMark(), request.dateOrder(), true).onRequest();
  }

  /** Gives a store the types and indexes of a plan. */
  static void apply(Migration migration, Plan plan, Request request) {
    new Reshaping(migration, request).apply(plan);
  }

  /** Removes a field of the root, and the types that nothing else uses. */
  public static void dropCollection(Migration migration, Field field) {
    Set<String> used = structuresIn(migration.schema(), field.type(), new LinkedHashSet<>());
    migration.dropField(migration.schema().rootType(), field.name());
    dropUnused(migration, used);
  }

  /** Returns the note for a list or a dict that is given an index. */
  public static String becomesTable(String path, Kind was) {
    return path
        + " becomes a table"
        + (was == Kind.DICT
            ? ", in which the path "
                + path
                + "/7 leads to a row by its number, and not by its key; for that, write "
                + path
                + "/COLUMN=7"
            : "");
  }

  private void apply(Plan plan) {
    Schema before = migration.schema();
    Definition.OfStructure root =
        new Definition.OfStructure(before.rootType(), List.of(), List.of(plan.field()));
    List<Definition.OfStructure> wanted = new ArrayList<>(plan.structures());
    wanted.add(root);

    // What is added or only boxed rewrites no object.
    Map<String, Definition> extended = new LinkedHashMap<>();
    before.definitions().forEach(definition -> extended.put(definition.name(), definition));
    wanted.forEach(structure -> extended.merge(structure.name(), structure, Reshaping::extended));
    Schema.Builder builder = Schema.builder();
    for (Definition definition : extended.values()) {
      if (before.isSealed(definition.name())) {
        builder.sealed(
            definition.name(),
            before.fields(definition.name()).stream().map(Field::name).toArray(String[]::new));
      } else {
        builder.define(definition);
      }
    }
    plan.indexes().forEach(builder::index);
    migration.extend(builder.build(before.rootType()));

    Set<String> used = structuresIn(migration.schema(), plan.field().type(), new LinkedHashSet<>());
    for (Definition.OfStructure structure : wanted) {
      for (Field old : migration.schema().fields(structure.name())) {
        Field field = find(structure.fields(), old.name());
        if (field == null && !structure.equals(root)) {
          migration.dropField(structure.name(), old.name());
        } else if (field != null && !field.equals(old)) {
          convert(structure.name(), old, field.type());
        }
      }
    }
    used.removeAll(structuresIn(migration.schema(), plan.field().type(), new HashSet<>()));
    dropUnused(migration, used);
  }

  private static Definition extended(Definition stored, Definition wanted) {
    Definition.OfStructure old = (Definition.OfStructure) stored;
    Map<String, Field> fields = new LinkedHashMap<>();
    old.fields().forEach(field -> fields.put(field.name(), field));
    for (Field field : ((Definition.OfStructure) wanted).fields()) {
      fields.merge(field.name(), field, (a, b) -> a.type().boxed().equals(b.type()) ? b : a);
    }
    return new Definition.OfStructure(old.name(), old.supertypes(), List.copyOf(fields.values()));
  }

  private void convert(String structure, Field old, Type type) {
    if (Kind.of(type, new Types(migration.schema())) == Kind.TABLE) {
      migration.convertToTable(structure, old.name());
      return;
    }
    UnaryOperator<@Nullable Object> conversion = conversion(old.type(), type);
    try {
      migration.convertField(structure, old.name(), type, conversion);
    } catch (Misfit e) {
      throw new Failure(
          "column %s cannot change from %s to %s: the stored %s; --type names another type"
              .formatted(Escapes.quote(old.name()), old.type(), type, e.getMessage()),
          e);
    }
  }

  /** Goes through each value's text, whose parser refuses whatever would be rounded or cut. */
  private UnaryOperator<@Nullable Object> conversion(Type from, Type to) {
    if (from.equals(to)) {
      return value -> value;
    }
    if (!from.parameters().isEmpty() && from.name().equals(to.name())) {
      UnaryOperator<@Nullable Object> first =
          conversion(from.parameters().getFirst(), to.parameters().getFirst());
      return value ->
          value instanceof Map<?, ?> dict
              ? withKeys(dict, first)
              : ((Collection<?>) requireNonNull(value))
                  .stream().map(element -> present(first.apply(element))).toList();
    }
    Function<String, Object> parser =
        Scalars.isBuiltIn(from) && Scalars.isBuiltIn(to)
            ? Scalars.parser(to, from.name().equals("String") ? notation : notation.ofJson())
            : _ -> {
              throw new Misfit("is of another shape");
            };
    return value -> {
      String text = value == null ? "" : Scalars.text(value);
      try {
        return text.isBlank() ? (to.isPrimitive() ? present(null) : null) : parser.apply(text);
      } catch (Misfit e) {
        throw new Misfit(
            text.isBlank()
                ? String.valueOf(e.getMessage())
                : Escapes.quote(text) + " " + e.getMessage());
      }
    };
  }

  private static Map<Object, Object> withKeys(
      Map<?, ?> dict, UnaryOperator<@Nullable Object> conversion) {
    Map<Object, Object> converted = new LinkedHashMap<>();
    dict.forEach(
        (key, row) -> {
          if (converted.put(present(conversion.apply(key)), row) != null) {
            throw new Misfit("key " + Escapes.quote(Scalars.text(key)) + " would equal another");
          }
        });
    return converted;
  }

  private static Object present(@Nullable Object value) {
    if (value == null) {
      throw new Misfit("rows have an empty value");
    }
    return value;
  }

  private static @Nullable Field find(List<Field> fields, String name) {
    return fields.stream().filter(field -> field.name().equals(name)).findFirst().orElse(null);
  }

  /** Collects the structures that a type leads to, each before those that it holds. */
  private static Set<String> structuresIn(Schema schema, Type type, Set<String> found) {
    type.parameters().forEach(parameter -> structuresIn(schema, parameter, found));
    if (schema.definition(type.name()).orElse(null) instanceof Definition.OfStructure structure
        && found.add(type.name())) {
      structure.fields().forEach(field -> structuresIn(schema, field.type(), found));
    }
    return found;
  }

  private static void dropUnused(Migration migration, Set<String> structures) {
    for (String structure : structures) {
      try {
        migration.dropType(structure);
      } catch (SchemaException _) {
        // A program has come to use it, and it is refused before anything changes.
      }
    }
  }
}
