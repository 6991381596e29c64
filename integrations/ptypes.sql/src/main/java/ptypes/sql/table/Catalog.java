package ptypes.sql.table;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ptypes.api.Field;
import ptypes.api.Schema;
import ptypes.api.Type;

/** The tables of a schema: one for each collection of the root, and two for a graph. Immutable. */
public final class Catalog {
  private final Schema schema;
  private final Kinship kinship;
  private final Set<String> tabled = new HashSet<>();
  private final UniqueNames names = new UniqueNames();
  private final List<StoreTable> tables = new ArrayList<>();

  public Catalog(Schema schema) {
    this.schema = schema;
    this.kinship = new Kinship(schema);
    List<Field> collections = new ArrayList<>();
    List<Field> others = new ArrayList<>();
    for (Field field : schema.fields(schema.rootType())) {
      Type type = kinship.resolve(field.type());
      if (shapeOf(type) == null) {
        others.add(field);
      } else {
        collections.add(new Field(field.name(), type));
        tabled.add(Shape.elementOf(type).name());
      }
    }
    collections.forEach(field -> add(field.name(), field.type()));
    List<Column> ofRoot = columns().ofRoot(others);
    if (!ofRoot.isEmpty()) {
      tables.add(new StoreTable(names.take("_root"), null, ofRoot, new RootAccess()));
    }
  }

  private @Nullable Shape shapeOf(Type type) {
    return type.parameters().isEmpty() ? null : Shape.of(type);
  }

  private void add(String field, Type type) {
    Type first = type.parameters().getFirst();
    Type element = Shape.elementOf(type);
    switch (Objects.requireNonNull(shapeOf(type))) {
      case LIST -> add(field, "", columns().ofElements(element), new ListAccess());
      case SET -> add(field, "", columns().ofElements(element), SetAccess.ofSet());
      case DICT -> add(field, "", columns().ofEntries("key", first, element), new DictAccess());
      case SORTED_DICT ->
          add(field, "", columns().ofEntries("key", first, element), SortedAccess.ofDict());
      case SORTED_SET -> add(field, "", columns().ofElements(element), SortedAccess.ofSet());
      // One that is ordered by a field files each element under the value that the field once had.
      case SORTED_LIST ->
          add(
              field,
              "",
              columns().ofElements(element),
              type.orderField().isPresent() ? new ListAccess() : SortedAccess.ofList());
      case TABLE -> add(field, "", columns().ofElements(element), tableAccess(element));
      case BUFFER ->
          add(
              field,
              "",
              columns().ofEntries("index", Type.of("Long"), element),
              SortedAccess.ofBuffer());
      case GRAPH -> {
        add(field, "_nodes", columns().ofElements(element), SetAccess.ofNodes());
        add(field, "_edges", columns().ofEdges(type), new EdgeAccess());
      }
    }
  }

  private void add(String field, String suffix, List<Column> columns, Access access) {
    tables.add(new StoreTable(names.take(field + suffix), field, columns, access));
  }

  private Access tableAccess(Type row) {
    return new TableAccess(
        schema.indexes().stream()
            .filter(index -> kinship.family(index.structure()).contains(row.name()))
            .toList());
  }

  private Columns columns() {
    return new Columns(schema, kinship, tabled);
  }

  public Schema schema() {
    return schema;
  }

  public List<StoreTable> tables() {
    return List.copyOf(tables);
  }
}
