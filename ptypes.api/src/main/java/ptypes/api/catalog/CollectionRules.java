package ptypes.api.catalog;

import ptypes.api.Definition;
import ptypes.api.Field;
import ptypes.api.SchemaException;
import ptypes.api.Type;

/** Keeps the collections that are values within records, and the stored ones out of them. */
public final class CollectionRules {
  private CollectionRules() {}

  public static void check(Definitions schema, Catalog.TypeFacts facts) {
    for (Definition definition : schema.definitions()) {
      if (definition instanceof Definition.OfContainer container) {
        refuseValues(schema, container.type(), container.name());
      }
      for (Field field : Definitions.declaredFields(definition)) {
        String where = definition.name() + "." + field.name();
        if (definition instanceof Definition.OfRecord) {
          refuseContainers(facts, field.type(), where);
        } else {
          refuseValues(schema, field.type(), where);
        }
      }
    }
  }

  /** In an interface a {@code List} is a {@code PList}, so none could declare such a field. */
  private static void refuseValues(Definitions schema, Type type, String where) {
    if (schema.isBuiltin(type) && Builtins.isCollection(type.name())) {
      throw new SchemaException(
          "%s cannot have a %s, which is for the components of records. Use a PList, a PSet or a Dict"
              .formatted(where, type));
    }
    for (Type parameter : type.parameters()) {
      refuseValues(schema, parameter, where);
    }
  }

  private static void refuseContainers(Catalog.TypeFacts facts, Type type, String where) {
    for (Type parameter : type.parameters()) {
      if (facts.isContainer(parameter)) {
        throw new SchemaException(
            "%s cannot hold a %s: a record is immutable. Declare a List, Set or Map, which it holds by value"
                .formatted(where, parameter));
      }
      refuseContainers(facts, parameter, where);
    }
  }
}
