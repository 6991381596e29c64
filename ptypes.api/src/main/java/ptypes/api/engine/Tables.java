package ptypes.api.engine;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ptypes.api.DynamicStructure;
import ptypes.api.Field;
import ptypes.api.SchemaException;
import ptypes.api.Type;
import ptypes.api.binding.Bindings;
import ptypes.api.binding.Membership;
import ptypes.api.catalog.Anchor;
import ptypes.api.catalog.Catalog;
import ptypes.api.catalog.Definitions;
import ptypes.api.catalog.Edits;
import ptypes.api.catalog.Indexes;
import ptypes.api.catalog.Layout;
import ptypes.api.catalog.Reach;
import ptypes.api.heap.Space;
import ptypes.api.provider.ProvidedTypes;
import ptypes.api.trace.Census;

/** What a migration does for tables. */
final class Tables {
  private Tables() {}

  /** Brings each table's indexes to a new catalog, and returns whether any had to be. */
  static boolean reindex(Space space, Bindings before, Bindings after) {
    Set<Type> outdated = new HashSet<>();
    // Layouts keep their places, whatever has been renamed.
    for (int i = 0; i < before.catalog().layouts().size(); i++) {
      if (!indexIds(before.catalog(), i).equals(indexIds(after.catalog(), i))) {
        Type type = after.catalog().layouts().get(i).type();
        if (mayBeTable(after, type)) {
          outdated.add(type);
        }
      }
    }
    if (!outdated.isEmpty()) {
      space.putLong(Anchor.DROPPED_REFERENCE, 1);
      Census.forEach(
          space, after, outdated::contains, table -> Membership.reindex(after, space, table));
    }
    return !outdated.isEmpty();
  }

  /** Returns the ids of the indexes that the containers of a layout keep, if they are tables. */
  private static List<Integer> indexIds(Catalog catalog, int position) {
    Definitions schema = catalog.schema();
    Layout layout = catalog.layouts().get(position);
    List<Type> parameters = schema.underlying(layout.type()).parameters();
    return parameters.isEmpty()
        ? List.of()
        : schema.numberedIndexes().keptFor(schema, parameters.getFirst().name()).stream()
            .map(Indexes.Numbered::id)
            .toList();
  }

  /** Counts in the tables whose provider is missing, so that a walk refuses to pass them over. */
  private static boolean mayBeTable(Bindings bindings, Type type) {
    Type underlying = bindings.schema().underlying(type);
    return !underlying.parameters().isEmpty()
        && bindings.catalog().isRow(underlying.parameters().getFirst())
        && (bindings.isTable(type) || bindings.lacksProvider(type));
  }

  /** Returns whether a field can hold a table, however deep. */
  static boolean canLieIn(Bindings bindings, String typeName, String field) {
    Reach tables = new Reach(bindings.schema(), type -> mayBeTable(bindings, type));
    return tables.matters(typeOf(bindings.schema(), typeName, field));
  }

  private static Type typeOf(Definitions schema, String typeName, String field) {
    Set<String> _ = Edits.family(schema, typeName, field);
    Field found = schema.field(typeName, field);
    if (found == null) {
      throw new SchemaException(typeName + " is not a structure");
    }
    return found.type();
  }

  /** Returns the type of a table of what a field's collection holds. */
  static Type typeFor(Definitions schema, String typeName, String field) {
    Type type = typeOf(schema, typeName, field);
    List<Type> parameters = schema.underlying(type).parameters();
    if (parameters.isEmpty() || !schema.isStructure(parameters.getLast().name())) {
      throw new SchemaException(
          "Cannot make a table of %s.%s: a %s is no list, set or dict of structures"
              .formatted(typeName, field, type));
    }
    if (schema.underlying(type).name().equals(ProvidedTypes.TABLE)) {
      throw new SchemaException(typeName + "." + field + " is a table already");
    }
    return Type.of(ProvidedTypes.TABLE, parameters.getLast());
  }

  /** Returns the elements of a collection, or the values of a dict whose keys they repeat. */
  static Collection<?> rowsIn(@Nullable Object container, String where) {
    if (container instanceof Collection<?> rows) {
      return requireDistinct(List.copyOf(rows), where);
    }
    if (!(container instanceof Map<?, ?> dict)) {
      throw new SchemaException("Cannot make a table of " + where + ": it is no list, set or dict");
    }
    dict.forEach((key, row) -> requireKeyIn((DynamicStructure) row, key, where));
    return dict.values();
  }

  private static List<?> requireDistinct(List<?> rows, String where) {
    Set<Object> seen = new HashSet<>();
    for (Object row : rows) {
      if (!seen.add(row)) {
        throw new SchemaException(
            "Cannot make a table of %s: it holds %s twice, and a table holds a row once. Remove the repeats first"
                .formatted(where, nameOf((DynamicStructure) row)));
      }
    }
    return rows;
  }

  private static String nameOf(DynamicStructure row) {
    return row.typeName() + "#" + row.id();
  }

  private static void requireKeyIn(DynamicStructure row, Object key, String where) {
    if (row.fields().stream().noneMatch(field -> Objects.deepEquals(key, row.get(field.name())))) {
      throw new SchemaException(
          "Cannot make a table of %s: the key %s would be lost, as no field of %s holds it. Copy the keys to a field first"
              .formatted(where, key, nameOf(row)));
    }
  }
}
