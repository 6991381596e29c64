package ptypes.api.catalog;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ptypes.api.Definition;
import ptypes.api.Definition.OfContainer;
import ptypes.api.Definition.OfRecord;
import ptypes.api.Definition.OfStructure;
import ptypes.api.Field;
import ptypes.api.Index;
import ptypes.api.Schema;
import ptypes.api.SchemaException;
import ptypes.api.Type;

/** A schema that obeys every rule that can be checked without the providers. */
public final class Definitions implements Schema {
  private final String rootType;
  private final Indexes indexes;

  /** The records of which each value has exactly one component. */
  private final Set<String> sealed;

  private final Map<String, Definition> byName;
  private final Map<String, Set<String>> ancestors;
  private final Map<String, Map<String, Field>> fields;

  /** The names in use that nothing here defines, and that a built-in type or a plug-in may have. */
  private final Set<String> contested;

  /** Those of them that mean a plug-in's type. */
  private final Set<String> ceded;

  public Definitions(
      String rootType,
      Collection<? extends Definition> definitions,
      Set<String> sealed,
      Indexes indexes) {
    this(rootType, definitions, sealed, indexes, Set.of());
  }

  private Definitions(
      String rootType,
      Collection<? extends Definition> definitions,
      Set<String> sealed,
      Indexes indexes,
      Set<String> ceded) {
    this.rootType = rootType;
    this.sealed = Set.copyOf(sealed);
    this.ceded = ceded;
    this.indexes = indexes;
    Resolver resolved = new Resolver(rootType, definitions, sealed);
    this.byName = resolved.byName;
    this.ancestors = resolved.ancestors;
    this.fields = resolved.fields;
    this.contested = resolved.contested;
    if (!indexes.isEmpty()) {
      IndexRules.check(this, indexes);
    }
  }

  public static Definitions of(Schema schema) {
    if (schema instanceof Definitions checked) {
      return checked;
    }
    Set<String> sealed = new HashSet<>();
    for (Definition definition : schema.definitions()) {
      if (schema.isSealed(definition.name())) {
        sealed.add(definition.name());
      }
    }
    return new Definitions(
        schema.rootType(), schema.definitions(), sealed, Indexes.of(schema.indexes()));
  }

  /** Returns the record that stands for a sealed type with these cases. */
  public static OfRecord sealed(String name, Collection<String> cases) {
    List<Field> components = new ArrayList<>();
    for (String each : cases) {
      components.add(new Field(each, Type.of(each)));
    }
    return new OfRecord(name, components);
  }

  Definitions withDefinitions(Collection<? extends Definition> changed) {
    return withDefinitions(changed, Set.of());
  }

  /** Also marks those of the new definitions as sealed that are among {@code sealedToo}. */
  Definitions withDefinitions(Collection<? extends Definition> changed, Set<String> sealedToo) {
    Set<String> names = new HashSet<>();
    for (Definition definition : changed) {
      String name = definition.name();
      if (byName.containsKey(name) ? isSealed(name) : sealedToo.contains(name)) {
        names.add(name);
      }
    }
    return new Definitions(rootType, changed, names, indexes, ceded);
  }

  Definitions withIndexes(Indexes changed) {
    return new Definitions(rootType, byName.values(), sealed, changed, ceded);
  }

  /** Returns this schema with these of the {@link #contestedNames} meaning plug-ins' types. */
  public Definitions ceding(Set<String> names) {
    return names.equals(ceded)
        ? this
        : new Definitions(rootType, byName.values(), sealed, indexes, Set.copyOf(names));
  }

  /** Returns the names in use that can mean a built-in type of format 2 or a plug-in's. */
  public Set<String> contestedNames() {
    return Collections.unmodifiableSet(contested);
  }

  public boolean isCeded(String name) {
    return ceded.contains(name);
  }

  /** Returns the names in use that mean built-in types of format 2. */
  List<String> builtinsOfFormat2() {
    List<String> names = new ArrayList<>(contested);
    names.removeAll(ceded);
    return names;
  }

  public boolean isBuiltin(Type type) {
    return Builtins.spells(type) && find(type) == null && !isCeded(type.name());
  }

  /** Returns the fields or components that a definition itself declares. */
  public static List<Field> declaredFields(Definition definition) {
    if (definition instanceof OfStructure structure) {
      return structure.fields();
    }
    return definition instanceof OfRecord record ? record.components() : List.of();
  }

  public @Nullable Definition find(Type type) {
    return byName.get(type.name());
  }

  public boolean isStructure(String name) {
    return byName.get(name) instanceof OfStructure;
  }

  /** Returns a structure and all that it extends, and nothing for any other name. */
  public Set<String> ancestors(String name) {
    return ancestors.getOrDefault(name, Set.of());
  }

  public boolean isSubtype(String name, String supertype) {
    return ancestors(name).contains(supertype);
  }

  /** Returns a field of a structure or record, or null if there is no such type or field. */
  public @Nullable Field field(String typeName, String name) {
    return fields.getOrDefault(typeName, Map.of()).get(name);
  }

  /** Returns every type that a field, a parameter or a named container has. */
  public Set<Type> usedTypes() {
    Set<Type> used = new LinkedHashSet<>();
    for (Definition definition : byName.values()) {
      for (Field field : declaredFields(definition)) {
        collect(field.type(), used);
      }
      if (definition instanceof OfContainer container) {
        used.add(Type.of(container.name()));
        for (Type parameter : container.type().parameters()) {
          collect(parameter, used);
        }
      }
    }
    return used;
  }

  /** Returns the first field or named container that has a type in it, for a message. */
  public String userOf(Type type) {
    for (Definition definition : byName.values()) {
      if (definition instanceof OfContainer container
          && (type.equals(Type.of(container.name())) || contains(container.type(), type))) {
        return container.name();
      }
      for (Field field : declaredFields(definition)) {
        if (contains(field.type(), type)) {
          return definition.name() + "." + field.name();
        }
      }
    }
    return "A field";
  }

  private static boolean contains(Type outer, Type type) {
    return outer.equals(type) || outer.parameters().stream().anyMatch(p -> contains(p, type));
  }

  private static void collect(Type type, Set<Type> used) {
    used.add(type);
    for (Type parameter : type.parameters()) {
      collect(parameter, used);
    }
  }

  /** Returns what a named container is made as, and any other type itself. */
  public Type underlying(Type type) {
    return find(type) instanceof OfContainer container ? container.type() : type;
  }

  @Override
  public String rootType() {
    return rootType;
  }

  @Override
  public List<Definition> definitions() {
    return List.copyOf(byName.values());
  }

  @Override
  public Optional<Definition> definition(String name) {
    return Optional.ofNullable(byName.get(name));
  }

  @Override
  public List<Field> fields(String typeName) {
    Map<String, Field> all = fields.get(typeName);
    if (all == null) {
      throw new SchemaException("There is no structure or record named " + typeName);
    }
    return List.copyOf(all.values());
  }

  @Override
  public boolean isSealed(String name) {
    return sealed.contains(name);
  }

  Set<String> sealedTypes() {
    return sealed;
  }

  @Override
  public Optional<Class<?>> builtInClass(Type type) {
    return isBuiltin(type) ? Optional.of(Builtins.classOf(type.name())) : Optional.empty();
  }

  @Override
  public List<Index> indexes() {
    return indexes.declarations();
  }

  public Indexes numberedIndexes() {
    return indexes;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Definitions that
        && rootType.equals(that.rootType)
        && byName.equals(that.byName)
        && sealed.equals(that.sealed)
        && Set.copyOf(indexes()).equals(Set.copyOf(that.indexes()));
  }

  @Override
  public int hashCode() {
    return byName.hashCode();
  }

  @Override
  public String toString() {
    return "Schema of "
        + rootType
        + " "
        + byName.values()
        + (indexes.isEmpty() ? "" : " " + indexes());
  }
}
