package ptypes.api.engine;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ptypes.api.SchemaException;
import ptypes.api.Type;
import ptypes.api.binding.Bindings;
import ptypes.api.binding.Serials;
import ptypes.api.catalog.Anchor;
import ptypes.api.catalog.Catalog;
import ptypes.api.catalog.CollectionRules;
import ptypes.api.catalog.Definitions;
import ptypes.api.catalog.Evolution;
import ptypes.api.heap.Space;
import ptypes.api.provider.ProvidedTypes;
import ptypes.api.scan.JavaTypes;

/** The types and providers that a storage was opened with, held against the file's catalog. */
final class Program {
  private final Path path;

  /** Null for a program that takes the file's types as they are. */
  private final @Nullable JavaTypes java;

  private final ProvidedTypes provided;
  private final Serials serials = new Serials();
  private volatile @Nullable Bound bound;

  private record Bound(long generation, Bindings bindings) {}

  Program(Path path, @Nullable JavaTypes java, ProvidedTypes provided) {
    this.path = path;
    this.java = java;
    this.provided = provided;
  }

  Path path() {
    return path;
  }

  /** Returns the program's own types, or else those of a catalog. */
  JavaTypes typesOr(Catalog catalog) {
    return java == null
        ? JavaTypes.withoutClasses(catalog.schema())
        : java.withBuiltinsOf(catalog.schema(), provided);
  }

  boolean hasSchema() {
    return java != null;
  }

  /** Returns the bindings for a transaction that has changed nothing yet. */
  Bindings bindings(Space space) {
    Bound known = bound;
    return known != null && known.generation() == space.getLong(Anchor.GENERATION)
        ? known.bindings()
        : bind(space, CatalogSlot.read(space));
  }

  /**
   * Binds the catalog that a transaction sees. What a read-only program would add to it exists in
   * memory alone, where every object is then outdated and reads the defaults.
   */
  Bindings bind(Space space, Catalog stored) {
    Catalog catalog = evolve(stored).orElse(stored);
    JavaTypes types =
        java == null
            ? JavaTypes.withoutClasses(catalog.schema())
            : java.spelledAsIn(stored.schema());
    Bindings bindings = new Bindings(catalog, types, provided, serials);
    bound = new Bound(space.getLong(Anchor.GENERATION), bindings);
    return bindings;
  }

  /** Binds a catalog that has the program's types, and that no other transaction sees yet. */
  Bindings bindUncommitted(Catalog catalog) {
    return new Bindings(catalog, typesOr(catalog).spelledAsIn(catalog.schema()), provided, serials);
  }

  Bindings bindDynamically(Catalog catalog) {
    return new Bindings(catalog, JavaTypes.withoutClasses(catalog.schema()), provided, serials);
  }

  /** Returns the catalog of a new store. */
  Catalog firstCatalog() {
    JavaTypes types = Objects.requireNonNull(java);
    return complete(Catalog.of(types.schema()).withRenames(types.renames()), null);
  }

  /** Returns the catalog with what the program adds to it, or nothing if that is nothing. */
  Optional<Catalog> evolve(Catalog stored) {
    if (java == null) {
      return Optional.empty();
    }
    try {
      JavaTypes wanted =
          java.spelledAsIn(stored.schema()).withBuiltinsOf(stored.schema(), provided);
      Optional<Catalog> merged = Evolution.merge(stored, wanted.schema(), wanted.renames());
      Catalog catalog = merged.isEmpty() ? stored : complete(merged.get(), stored);
      if (!java.isDynamic()) {
        for (String name : java.schema().contestedNames()) {
          Namesakes.requireSameClass(name, catalog.schema(), provided);
        }
      }
      return merged.isEmpty() ? merged : Optional.of(catalog);
    } catch (SchemaException e) {
      throw new SchemaException("Cannot use " + path + " with these types. " + e.getMessage(), e);
    }
  }

  /** Verifies a changed catalog, or with no {@code before} a new one, and gives it its layouts. */
  Catalog complete(Catalog changed, @Nullable Catalog before) {
    Definitions old = before == null ? null : before.schema();
    Definitions schema = Namesakes.settle(changed.schema(), old, provided);
    // Only the names that the file has used before may go without a provider.
    Set<String> known = new HashSet<>();
    for (Type type : old == null ? List.<Type>of() : foreignTypes(old)) {
      known.add(type.name());
    }
    for (Type type : foreignTypes(schema)) {
      if (!provided.provides(type.name()) && !known.contains(type.name())) {
        throw provided.missing(
            type.name(), schema.userOf(type) + " cannot have it unless the schema defines it");
      }
    }
    Catalog settled = changed.withSchema(schema);
    Bindings facts = bindDynamically(settled);
    if (!schema.contestedNames().isEmpty()) {
      CollectionRules.check(schema, facts);
    }
    facts.verifyTypes();
    return settled.withLayouts(facts);
  }

  private static List<Type> foreignTypes(Definitions schema) {
    List<Type> types = new ArrayList<>();
    for (Type used : schema.usedTypes()) {
      Type type = schema.underlying(used);
      if (schema.find(type) == null && !schema.isBuiltin(type)) {
        types.add(type);
      }
    }
    return types;
  }
}
