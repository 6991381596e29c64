package ptypes.sql.table;

import org.jspecify.annotations.Nullable;
import ptypes.api.Type;

/** The kinds of collection that SQL can look into. */
enum Shape {
  LIST,
  SET,
  DICT,
  SORTED_DICT,
  SORTED_SET,
  SORTED_LIST,
  TABLE,
  BUFFER,
  GRAPH;

  /** Returns the shape of a type that the schema does not define, if it has one. */
  static @Nullable Shape of(Type type) {
    if (type.parameters().isEmpty()) {
      return type.name().endsWith("[]") && !type.name().equals("byte[]") ? LIST : null;
    }
    return switch (type.name()) {
      case "PList", "List" -> LIST;
      case "PSet", "Set" -> SET;
      case "Dict", "Map" -> DICT;
      case "SortedDict" -> SORTED_DICT;
      case "PSortedSet" -> SORTED_SET;
      case "SortedList" -> SORTED_LIST;
      case "Table" -> TABLE;
      case "Buffer" -> BUFFER;
      case "Graph" -> GRAPH;
      default -> null;
    };
  }

  /** Returns the type of a collection's elements, a dict's values or a graph's nodes. */
  static Type elementOf(Type collection) {
    if (collection.parameters().isEmpty()) {
      return Type.of(collection.name().replace("[]", ""));
    }
    return of(collection) == GRAPH
        ? collection.parameters().getFirst()
        : collection.parameters().getLast();
  }
}
