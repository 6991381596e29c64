package ptypes.api.scan;

import java.util.List;
import java.util.Map;
import ptypes.api.catalog.Definitions;
import ptypes.api.catalog.Rename;

/**
 * What a program brings to a store: the schema that it wants, and its classes by stored name. One
 * that has no classes sees the data dynamically.
 */
public record JavaTypes(
    Definitions schema,
    List<Rename> renames,
    Map<String, JavaStructure> structures,
    Map<String, JavaRecord> records,
    Map<String, JavaEnum> enums,
    Map<String, Class<?>> sealed) {

  public static JavaTypes withoutClasses(Definitions schema) {
    return new JavaTypes(schema, List.of(), Map.of(), Map.of(), Map.of(), Map.of());
  }

  public boolean isDynamic() {
    return structures.isEmpty();
  }

  /** An enum, and its constants by stored name. */
  public record JavaEnum(Class<?> type, Map<String, Object> constants) {}
}
