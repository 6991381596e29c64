package ptypes.cli.edit;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import ptypes.api.Definition;
import ptypes.api.Field;
import ptypes.api.Index;
import ptypes.api.Migration;
import ptypes.api.Schema;
import ptypes.cli.console.Escapes;
import ptypes.cli.console.Failure;
import ptypes.cli.export.Pointer;
import ptypes.cli.infer.MadeUp;
import ptypes.cli.load.IndexRequest;
import ptypes.cli.load.KeyColumns;
import ptypes.cli.load.Kind;
import ptypes.cli.load.Reshaping;
import ptypes.cli.value.Names;
import ptypes.cli.value.Types;

/** The indexes of the rows in one field of the root. */
public final class Indexes {
  private final Schema schema;
  private final Types types;
  private final Field field;
  private final Kind kind;
  private final String row;

  private Indexes(Schema schema, Types types, Field field) {
    this.schema = schema;
    this.types = types;
    this.field = field;
    this.kind = Kind.of(field.type(), types);
    this.row = types.resolve(field.type()).parameters().getLast().name();
  }

  /** Returns those of each field of the root that is a collection of structures. */
  public static List<Indexes> all(Schema schema) {
    Types types = new Types(schema);
    return types.fields(schema.rootType()).stream()
        .filter(field -> Kind.of(field.type(), types) != Kind.OTHER)
        .filter(
            field ->
                types.definition(types.resolve(field.type()).parameters().getLast())
                    instanceof Definition.OfStructure)
        .map(field -> new Indexes(schema, types, field))
        .toList();
  }

  /** Returns those of the collection at a path, or fails. */
  public static Indexes at(Schema schema, Pointer path) {
    List<Indexes> all = all(schema);
    List<String> names = all.stream().map(indexes -> indexes.field.name()).toList();
    int found = path.steps().size() == 1 ? Names.find(names, path.steps().getFirst()) : -1;
    if (found < 0) {
      throw new Failure(
          "%s is no collection of structures in the root; it has %s"
              .formatted(
                  path,
                  all.isEmpty() ? "none" : all.stream().map(Indexes::path).collect(joining(", "))));
    }
    return all.get(found);
  }

  public String path() {
    return Pointer.to(field.name()).toString();
  }

  public List<Index> list() {
    return schema.indexes().stream()
        .filter(
            index ->
                kind == Kind.TABLE
                    && (extendsOrIs(row, index.structure()) || extendsOrIs(index.structure(), row)))
        .toList();
  }

  private boolean extendsOrIs(String type, String supertype) {
    return type.equals(supertype) || types.subtypes(supertype).contains(type);
  }

  public void drop(Migration migration, String columns) {
    List<String> fields = new IndexRequest(columns, false).on(row, fieldNames()).fields();
    Index index =
        list().stream()
            .filter(candidate -> candidate.fields().equals(fields))
            .findFirst()
            .orElseThrow(() -> new Failure(path() + " has no index of " + Escapes.quote(columns)));
    migration.dropIndex(index.structure(), fields.toArray(String[]::new));
  }

  /** Adds indexes, and first makes a table of an imported list or dict. */
  public void add(Migration migration, List<IndexRequest> requests, Consumer<String> notes) {
    List<Index> added =
        new ArrayList<>(requests.stream().map(r -> r.on(row, fieldNames())).toList());
    if (kind != Kind.TABLE) {
      if (!MadeUp.holdsRows(schema, field.name(), field.type())) {
        throw new Failure(
            "only a table has indexes, and a program made " + path() + " a " + field.type());
      }
      if (migration.root().get(field.name()) instanceof Map<?, ?> dict && !dict.isEmpty()) {
        added.addFirst(Index.unique(row, keyField(dict)));
      }
      migration.convertToTable(schema.rootType(), field.name());
      notes.accept(Reshaping.becomesTable(path(), kind));
    }
    added.forEach(migration::addIndex);
  }

  private String keyField(Map<?, ?> dict) {
    List<String> holders = KeyColumns.certain(dict);
    if (holders.isEmpty()) {
      throw new Failure(
          "a table would lose the keys of %s, which no column holds; export it as jsonl, and import that with --unique key"
              .formatted(path()));
    }
    return holders.getFirst();
  }

  private List<String> fieldNames() {
    return types.fields(row).stream().map(Field::name).toList();
  }
}
