package ptypes.api.scan;

import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import ptypes.api.catalog.Definitions;
import ptypes.api.catalog.Rename;
import ptypes.api.catalog.Synonyms;
import ptypes.api.provider.ProvidedTypes;

/**
 * What a program brings to a store: the schema that it wants, and its classes by stored name. One
 * that has no classes sees the data dynamically.
 *
 * @param lookup the access that the program has lent, if any
 */
public record JavaTypes(
    Definitions schema,
    List<Rename> renames,
    Map<String, JavaStructure> structures,
    Map<String, JavaRecord> records,
    Map<String, JavaEnum> enums,
    Map<String, Class<?>> sealed,
    MethodHandles.@Nullable Lookup lookup) {

  public static JavaTypes withoutClasses(Definitions schema) {
    return new JavaTypes(schema, List.of(), Map.of(), Map.of(), Map.of(), Map.of(), null);
  }

  public boolean isDynamic() {
    return structures.isEmpty();
  }

  /** Returns these types with each field {@linkplain Spellings spelled} as a file has it. */
  public JavaTypes spelledAsIn(Definitions file) {
    for (JavaStructure structure : structures.values()) {
      if (!structure.otherSpellings().isEmpty()) {
        return Spellings.asIn(file, this);
      }
    }
    return this;
  }

  /** Returns these types with the {@link Synonyms} of what a file has built in. */
  public JavaTypes withBuiltinsOf(Definitions file, ProvidedTypes provided) {
    return isDynamic() || file.contestedNames().isEmpty()
        ? this
        : withFields(new Synonyms(file, provided::nameOf).respell(schema), renames, structures);
  }

  JavaTypes withFields(
      Definitions schema, List<Rename> renames, Map<String, JavaStructure> structures) {
    return new JavaTypes(schema, renames, structures, records, enums, sealed, lookup);
  }

  /** An enum, and its constants by stored name. */
  public record JavaEnum(Class<?> type, Map<String, Object> constants) {}
}
