package ptypes.cli.infer;

import java.util.regex.Pattern;
import ptypes.api.Definition;
import ptypes.api.Schema;
import ptypes.api.Type;
import ptypes.cli.value.Names;

/**
 * The names of the structures that imports make up. Only those are ever changed, since a program
 * cannot open a store in which one of its own fields has another type.
 */
public final class MadeUp {
  private MadeUp() {}

  static String row(String field) {
    return Names.camelCase(field) + "Row";
  }

  static String object(String path) {
    return Names.camelCase(path) + "Object";
  }

  /** Returns whether a field of the root holds rows of a type that an import made up for it. */
  public static boolean holdsRows(Schema schema, String field, Type type) {
    return !type.parameters().isEmpty()
        && is(schema, type.parameters().getLast(), Pattern.quote(row(field)));
  }

  /** Returns whether a type inside such rows was made up too. */
  public static boolean isObject(Schema schema, Type type) {
    return is(schema, type, ".*Object");
  }

  private static boolean is(Schema schema, Type type, String pattern) {
    return type.name().matches(pattern + "\\d*")
        && schema.definition(type.name()).orElse(null) instanceof Definition.OfStructure structure
        && structure.supertypes().isEmpty();
  }
}
