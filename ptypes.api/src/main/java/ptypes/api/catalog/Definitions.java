package ptypes.api.catalog;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ptypes.api.Definition;
import ptypes.api.Definition.OfContainer;
import ptypes.api.Definition.OfEnum;
import ptypes.api.Definition.OfRecord;
import ptypes.api.Definition.OfStructure;
import ptypes.api.Field;
import ptypes.api.Index;
import ptypes.api.Schema;
import ptypes.api.SchemaException;
import ptypes.api.Type;

/** A schema that obeys every rule that can be checked without the providers. */
public final class Definitions implements Schema {
  /** How deep type parameters, supertypes and records may nest. It bounds every recursion. */
  static final int MAX_DEPTH = 64;

  private static final int MAX_CONSTANTS = 1 << 16;

  private final String rootType;
  private final Indexes indexes;

  /** The records of which each value has exactly one component. */
  private final Set<String> sealed;

  private final Map<String, Definition> byName = new LinkedHashMap<>();
  private final Map<String, Integer> heights = new HashMap<>();
  private final Map<String, Set<String>> ancestors = new HashMap<>();
  private final Map<String, Map<String, Field>> fields = new HashMap<>();

  /** The names in use that nothing here defines, and that a built-in type or a plug-in may have. */
  private final Set<String> contested = new LinkedHashSet<>();

  /** Those of them that mean a plug-in's type. */
  private final Set<String> ceded;

  public Definitions(String rootType, Collection<? extends Definition> definitions) {
    this(rootType, definitions, Set.of(), Indexes.NONE);
  }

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
    List<SchemaException> mistakes = new ArrayList<>();
    for (Definition definition : definitions) {
      try {
        checkName(definition.name(), byName.keySet());
      } catch (SchemaException e) {
        mistakes.add(e);
      }
      byName.put(definition.name(), definition);
    }
    if (!isStructure(rootType)) {
      throw new SchemaException("The root type " + rootType + " is not defined as a structure");
    }
    for (Definition definition : definitions) {
      try {
        checkMembers(definition);
        measure(definition, 0);
      } catch (SchemaException e) {
        mistakes.add(e);
      }
    }
    refuse(mistakes); // What follows would go round a cycle of supertypes for ever.
    for (Definition definition : definitions) {
      try {
        if (definition instanceof OfStructure || definition instanceof OfRecord) {
          fieldsByName(definition.name());
        }
      } catch (SchemaException e) {
        mistakes.add(e);
      }
    }
    refuse(mistakes);
    if (!indexes.isEmpty()) {
      IndexRules.check(this, indexes);
    }
  }

  private static void refuse(List<SchemaException> mistakes) {
    if (!mistakes.isEmpty()) {
      throw Mistakes.join(mistakes);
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

  public static void checkName(String name, Set<String> taken) {
    if (Builtins.isReserved(name)) {
      throw new SchemaException(name + " is a built-in type. Give yours another stored name");
    }
    if (taken.contains(name)) {
      throw new SchemaException("The type " + name + " is defined twice");
    }
  }

  /** Returns the fields or components that a definition itself declares. */
  public static List<Field> declaredFields(Definition definition) {
    if (definition instanceof OfStructure structure) {
      return structure.fields();
    }
    return definition instanceof OfRecord record ? record.components() : List.of();
  }

  private void checkMembers(Definition definition) {
    List<String> names = new ArrayList<>();
    for (Field field : declaredFields(definition)) {
      names.add(field.name());
      checkType(field.type(), definition.name() + "." + field.name(), 0);
    }
    if (definition instanceof OfEnum enumeration) {
      names = enumeration.constants();
      if (names.size() > MAX_CONSTANTS) {
        throw new SchemaException(definition.name() + " has over " + MAX_CONSTANTS + " constants");
      }
    } else if (definition instanceof OfContainer container) {
      checkType(container.type(), container.name(), 0);
      if (find(container.type()) != null || isReserved(container.type())) {
        throw new SchemaException(
            container.name()
                + " must be made as a container, which "
                + container.type()
                + " is not");
      }
    }
    if (isSealed(definition.name())) {
      checkCases(definition);
    }
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (!seen.add(name)) {
        throw new SchemaException(definition.name() + " has two members named " + name);
      }
    }
  }

  private void checkCases(Definition definition) {
    if (!(definition instanceof OfRecord record) || record.components().isEmpty()) {
      throw new SchemaException("The sealed type " + definition.name() + " has no cases");
    }
    for (Field each : record.components()) {
      Definition found = find(each.type());
      if (!each.type().equals(Type.of(each.name()))
          || isSealed(each.name())
          || !(found instanceof OfRecord || found instanceof OfEnum)) {
        throw new SchemaException(
            "%s cannot be a case of %s: each is a record or an enum, and goes by that type's name"
                .formatted(each.name(), definition.name()));
      }
    }
  }

  private void checkType(Type type, String where, int depth) {
    if (depth > MAX_DEPTH) {
      throw new SchemaException("The type of " + where + " nests over " + MAX_DEPTH + " deep");
    }
    boolean plain = type.parameters().isEmpty() && type.orderField().isEmpty();
    if (!plain && (isReserved(type) || find(type) != null)) {
      throw new SchemaException(
          where
              + " cannot be "
              + type
              + ": "
              + type.name()
              + " takes no parameters and no order"
              + (isReserved(type)
                  ? ""
                  : ", as the store defines it. To use a container of that name, rename yours"));
    }
    if (Builtins.spells(type) && !isReserved(type) && find(type) == null) {
      contested.add(type.name());
    }
    for (Type parameter : type.parameters()) {
      checkType(parameter, where, depth + 1);
    }
  }

  private static boolean isReserved(Type type) {
    return Builtins.isReserved(type.name());
  }

  /** Returns how deep supertypes or records nest below a definition, and notes its ancestors. */
  private int measure(Definition definition, int depth) {
    Integer known = heights.get(definition.name());
    if (depth + (known == null ? 0 : known) > MAX_DEPTH) {
      throw new SchemaException(
          definition.name() + " contains or extends itself, or nests over " + MAX_DEPTH + " deep");
    }
    if (known != null) {
      return known;
    }
    int height = 0;
    if (definition instanceof OfStructure structure) {
      Set<String> all = new LinkedHashSet<>(List.of(structure.name()));
      for (String name : structure.supertypes()) {
        if (!(byName.get(name) instanceof OfStructure parent)) {
          throw new SchemaException(
              structure.name() + " extends " + name + ", which is not defined as a structure");
        }
        height = Math.max(height, 1 + measure(parent, depth + 1));
        all.addAll(ancestors(name));
      }
      ancestors.put(structure.name(), all);
    } else if (definition instanceof OfRecord record && !isSealed(record.name())) {
      for (Field component : record.components()) {
        if (find(component.type()) instanceof OfRecord inner) {
          height = Math.max(height, 1 + measure(inner, depth + 1));
        }
      }
    }
    heights.put(definition.name(), height);
    return height;
  }

  private Map<String, Field> fieldsByName(String typeName) {
    Map<String, Field> all = fields.get(typeName);
    if (all != null) {
      return all;
    }
    Definition definition = byName.get(typeName);
    if (!(definition instanceof OfStructure || definition instanceof OfRecord)) {
      throw new SchemaException("There is no structure or record named " + typeName);
    }
    List<Field> inherited = new ArrayList<>();
    if (definition instanceof OfStructure structure) {
      for (String parent : structure.supertypes()) {
        inherited.addAll(fieldsByName(parent).values());
      }
    }
    all = merge(typeName, inherited, declaredFields(definition));
    fields.put(typeName, all);
    return all;
  }

  /** Gives each name its declared type, or else its narrowest, which must suit every supertype. */
  private Map<String, Field> merge(String typeName, List<Field> inherited, List<Field> declared) {
    Map<String, Field> all = new LinkedHashMap<>();
    for (Field field : inherited) {
      Field other = all.get(field.name());
      if (other == null || narrows(field.type(), other.type())) {
        all.put(field.name(), field);
      }
    }
    for (Field field : declared) {
      all.put(field.name(), field);
    }
    for (Field field : inherited) {
      Type chosen = all.getOrDefault(field.name(), field).type();
      if (!narrows(chosen, field.type())) {
        throw new SchemaException(
            "%s.%s is both %s and %s. A subtype may only narrow a field to a subtype"
                .formatted(typeName, field.name(), chosen, field.type()));
      }
    }
    return all;
  }

  private boolean narrows(Type narrow, Type wide) {
    return narrow.equals(wide) || isSubtype(narrow.name(), wide.name());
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
    return List.copyOf(fieldsByName(typeName).values());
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
