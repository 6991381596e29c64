package ptypes.cli.browse.answer;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import ptypes.api.Definition;
import ptypes.api.Field;
import ptypes.api.Schema;
import ptypes.api.StorageStats;
import ptypes.api.Type;
import ptypes.api.TypeUsage;
import ptypes.cli.browse.grid.Column;
import ptypes.cli.browse.grid.Reading;
import ptypes.cli.value.Types;

/** A store as a whole: its size, its collections, its types, and where its space goes. */
public final class Overview {
  private Overview() {}

  public static Answer sizes(StorageStats stats) {
    return new Answer()
        .with("commits", stats.commits())
        .with("fileBytes", stats.fileBytes())
        .with("usedBytes", stats.usedBytes())
        .with("freeBytes", stats.freeBytes());
  }

  public static List<Answer> collections(Reading reading) {
    List<Answer> collections = new ArrayList<>();
    for (Catalog.Entry entry : Catalog.of(reading)) {
      List<Column> columns = entry.grid().columns();
      collections.add(
          new Answer()
              .with("place", entry.place())
              .with("type", entry.value().type())
              .with("kind", reading.types().resolve(entry.value().type()).name())
              .with("size", entry.grid().size())
              .with(
                  "indexed",
                  columns.stream().filter(entry.grid()::isIndexed).map(Column::name).toList()));
    }
    return collections;
  }

  public static List<Answer> usage(List<TypeUsage> usage) {
    return usage.stream()
        .map(
            type ->
                new Answer()
                    .with("type", type.type())
                    .with("objects", type.objects())
                    .with("bytes", type.bytes()))
        .toList();
  }

  public static Answer types(Reading reading) {
    Schema schema = reading.schema();
    return new Answer()
        .with("root", schema.rootType())
        .with(
            "types",
            schema.definitions().stream()
                .filter(definition -> !(definition instanceof Definition.OfContainer))
                .map(definition -> describe(definition, reading).with("name", definition.name()))
                .toList());
  }

  private static Answer describe(Definition definition, Reading reading) {
    return switch (definition) {
      case Definition.OfStructure(String name, List<String> supertypes, List<Field> fields) ->
          new Answer()
              .with("kind", "structure")
              .with("supertypes", supertypes)
              .with("fields", fields(fields, reading.types()))
              .with("indexes", indexes(name, reading.schema()));
      case Definition.OfRecord(String name, List<Field> components) ->
          new Answer()
              .with("kind", reading.schema().isSealed(name) ? "sealed" : "record")
              .with("fields", fields(components, reading.types()));
      case Definition.OfEnum(_, List<String> constants) ->
          new Answer().with("kind", "enum").with("constants", constants);
      case Definition.OfContainer _ -> throw new IllegalArgumentException(definition.name());
    };
  }

  private static List<Answer> fields(List<Field> fields, Types types) {
    return fields.stream()
        .map(
            field ->
                new Answer()
                    .with("name", field.name())
                    .with("type", field.type())
                    .with("targets", targets(field.type(), types).distinct().toList()))
        .toList();
  }

  /** Returns the structures, records and enums that a type is, or holds. */
  private static Stream<String> targets(Type declared, Types types) {
    Type type = types.resolve(declared);
    return types.definition(type) != null
        ? Stream.of(type.name())
        : type.parameters().stream().flatMap(parameter -> targets(parameter, types));
  }

  private static List<Answer> indexes(String structure, Schema schema) {
    return schema.indexes().stream()
        .filter(index -> index.structure().equals(structure))
        .map(
            index ->
                new Answer()
                    .with("fields", index.fields())
                    .with("kind", index.kind())
                    .with("text", index))
        .toList();
  }
}
