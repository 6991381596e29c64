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
import ptypes.api.catalog.Builtins;
import ptypes.api.catalog.Catalog;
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
    JavaTypes types = java == null ? JavaTypes.withoutClasses(catalog.schema()) : java;
    Bindings bindings = new Bindings(catalog, types, provided, serials);
    bound = new Bound(space.getLong(Anchor.GENERATION), bindings);
    return bindings;
  }

  Bindings bindDynamically(Catalog catalog) {
    return new Bindings(catalog, JavaTypes.withoutClasses(catalog.schema()), provided, serials);
  }

  /** Returns the catalog of a new store. */
  Catalog firstCatalog() {
    JavaTypes types = Objects.requireNonNull(java);
    return complete(Catalog.of(types.schema()).withRenames(types.renames()), Set.of());
  }

  /** Returns the catalog with what the program adds to it, or nothing if that is nothing. */
  Optional<Catalog> evolve(Catalog stored) {
    if (java == null) {
      return Optional.empty();
    }
    try {
      Optional<Catalog> merged = Evolution.merge(stored, java.schema(), java.renames());
      return merged.isEmpty() ? merged : Optional.of(complete(merged.get(), stored));
    } catch (SchemaException e) {
      throw new SchemaException("Cannot use " + path + " with these types. " + e.getMessage(), e);
    }
  }

  /** Verifies a changed catalog and gives it its layouts. */
  Catalog complete(Catalog changed, Catalog before) {
    Set<String> known = new HashSet<>();
    for (Type type : foreignTypes(before.schema())) {
      known.add(type.name());
    }
    return complete(changed, known);
  }

  /** Only the names that the file has used before may go without a provider. */
  private Catalog complete(Catalog changed, Set<String> known) {
    for (Type type : foreignTypes(changed.schema())) {
      if (!provided.provides(type.name()) && !known.contains(type.name())) {
        throw provided.missing(
            type.name(),
            changed.schema().userOf(type) + " cannot have it unless the schema defines it");
      }
    }
    Bindings facts = bindDynamically(changed);
    facts.verifyTypes();
    return changed.withLayouts(facts);
  }

  private static List<Type> foreignTypes(Definitions schema) {
    List<Type> types = new ArrayList<>();
    for (Type used : schema.usedTypes()) {
      Type type = schema.underlying(used);
      if (schema.find(type) == null && !Builtins.contains(type.name())) {
        types.add(type);
      }
    }
    return types;
  }
}
