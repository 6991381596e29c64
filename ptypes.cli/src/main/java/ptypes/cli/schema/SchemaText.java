package ptypes.cli.schema;

import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import ptypes.api.Definition;
import ptypes.api.Field;
import ptypes.api.Index;
import ptypes.api.Schema;
import ptypes.api.Type;
import ptypes.cli.console.Escapes;

/** A schema as people read it. */
public final class SchemaText {
  private SchemaText() {}

  /** Returns every definition, with the root's first. */
  public static String of(Schema schema) {
    return rootFirst(schema).stream()
        .map(
            definition ->
                lines(definition, schema).map(Escapes::line).collect(joining("\n", "", "\n")))
        .collect(joining("\n"));
  }

  static List<Definition> rootFirst(Schema schema) {
    return schema.definitions().stream()
        .sorted(Comparator.comparing(definition -> !definition.name().equals(schema.rootType())))
        .toList();
  }

  private static Stream<String> lines(Definition definition, Schema schema) {
    return switch (definition) {
      case Definition.OfStructure(String name, List<String> supertypes, List<Field> fields) ->
          block(
              (name.equals(schema.rootType()) ? "root structure " : "structure ")
                  + name
                  + (supertypes.isEmpty() ? "" : " extends " + String.join(", ", supertypes)),
              Stream.concat(fields.stream(), indexesOf(schema, name).map(SchemaText::spell))
                  .toList());
      case Definition.OfRecord(String name, List<Field> cases) when schema.isSealed(name) ->
          block("sealed " + name, cases.stream().map(Field::name).toList());
      case Definition.OfRecord(String name, List<Field> parts) -> block("record " + name, parts);
      case Definition.OfEnum(String name, List<String> constants) ->
          block("enum " + name, constants);
      case Definition.OfContainer(String name, Type type) ->
          Stream.of("container " + name + " = " + type);
    };
  }

  static Stream<Index> indexesOf(Schema schema, String structure) {
    return schema.indexes().stream().filter(index -> index.structure().equals(structure));
  }

  /** Leaves out the structure, under whose heading the index stands. */
  private static String spell(Index index) {
    return index.toString().replaceFirst(Pattern.quote(index.structure() + "("), "(");
  }

  private static Stream<String> block(String heading, List<?> members) {
    return Stream.concat(Stream.of(heading), members.stream().map(member -> "  " + member));
  }
}
