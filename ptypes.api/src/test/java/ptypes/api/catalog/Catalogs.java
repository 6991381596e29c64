package ptypes.api.catalog;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import ptypes.api.Definition;
import ptypes.api.Field;
import ptypes.api.Type;

/** Spells schemas briefly, and lays them out without codecs. */
final class Catalogs {
  private Catalogs() {}

  /** Takes each field as {@code "name type"} or {@code "name container parameter"}. */
  static List<Field> fields(String... fields) {
    return Stream.of(fields)
        .map(field -> List.of(field.split(" ", -1)))
        .map(
            words ->
                new Field(
                    words.get(0),
                    Type.of(
                        words.get(1), words.stream().skip(2).map(Type::of).toArray(Type[]::new))))
        .toList();
  }

  static Definition structure(String name, String... fields) {
    return subtype(name, List.of(), fields);
  }

  static Definition subtype(String name, List<String> supertypes, String... fields) {
    return new Definition.OfStructure(name, supertypes, fields(fields));
  }

  /** The first definition is the root. */
  static Definitions schema(Definition... definitions) {
    return new Definitions(definitions[0].name(), List.of(definitions), Set.of(), Indexes.NONE);
  }

  static Catalog catalog(Definition... definitions) {
    return laidOut(Catalog.of(schema(definitions)));
  }

  static Catalog laidOut(Catalog catalog) {
    return catalog.withLayouts(
        new Catalog.TypeFacts() {
          @Override
          public int fieldSize(Type type) {
            return Long.BYTES;
          }

          @Override
          public boolean isTable(Type type) {
            return type.name().equals("Table");
          }

          @Override
          public boolean isContainer(Type type) {
            return !catalog.schema().underlying(type).parameters().isEmpty();
          }
        });
  }
}
