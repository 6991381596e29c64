package ptypes.api.catalog;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ptypes.api.Definition;
import ptypes.api.Definition.OfContainer;
import ptypes.api.Definition.OfEnum;
import ptypes.api.Definition.OfRecord;
import ptypes.api.Definition.OfStructure;
import ptypes.api.Field;
import ptypes.api.SchemaException;
import ptypes.api.Type;

/**
 * Holds definitions against each other, and works out what follows from them: each structure's
 * ancestors and inherited fields. It reports all the mistakes of a stage at once.
 */
public final class Resolver {
  /** How deep type parameters, supertypes and records may nest. It bounds every recursion. */
  static final int MAX_DEPTH = 64;

  private static final int MAX_CONSTANTS = 1 << 16;

  final Map<String, Definition> byName = new LinkedHashMap<>();
  final Map<String, Set<String>> ancestors = new HashMap<>();
  final Map<String, Map<String, Field>> fields = new HashMap<>();
  final Set<String> contested = new LinkedHashSet<>();

  private final Set<String> sealed;
  private final Map<String, Integer> heights = new HashMap<>();

  Resolver(String rootType, Collection<? extends Definition> definitions, Set<String> sealed) {
    this.sealed = sealed;
    List<SchemaException> mistakes = new ArrayList<>();
    for (Definition definition : definitions) {
      try {
        checkName(definition.name(), byName.keySet());
      } catch (SchemaException e) {
        mistakes.add(e);
      }
      byName.put(definition.name(), definition);
    }
    if (!(byName.get(rootType) instanceof OfStructure)) {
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
          fieldsOf(definition);
        }
      } catch (SchemaException e) {
        mistakes.add(e);
      }
    }
    refuse(mistakes);
  }

  private static void refuse(List<SchemaException> mistakes) {
    if (!mistakes.isEmpty()) {
      throw Mistakes.join(mistakes);
    }
  }

  public static void checkName(String name, Set<String> taken) {
    if (Builtins.isReserved(name)) {
      throw new SchemaException(name + " is a built-in type. Give yours another stored name");
    }
    if (taken.contains(name)) {
      throw new SchemaException("The type " + name + " is defined twice");
    }
  }

  private void checkMembers(Definition definition) {
    List<String> names = new ArrayList<>();
    for (Field field : Definitions.declaredFields(definition)) {
      names.add(field.name());
      checkType(field.type(), String.join(".", definition.name(), field.name()), 0);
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
    if (sealed.contains(definition.name())) {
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
          || sealed.contains(each.name())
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
        all.addAll(ancestorsOf(name));
      }
      ancestors.put(structure.name(), all);
    } else if (definition instanceof OfRecord record && !sealed.contains(record.name())) {
      for (Field component : record.components()) {
        if (find(component.type()) instanceof OfRecord inner) {
          height = Math.max(height, 1 + measure(inner, depth + 1));
        }
      }
    }
    heights.put(definition.name(), height);
    return height;
  }

  private Map<String, Field> fieldsOf(Definition definition) {
    String typeName = definition.name();
    Map<String, Field> all = fields.get(typeName);
    if (all != null) {
      return all;
    }
    List<Field> inherited = new ArrayList<>();
    if (definition instanceof OfStructure structure) {
      for (String parent : structure.supertypes()) {
        inherited.addAll(fieldsOf(Objects.requireNonNull(byName.get(parent))).values());
      }
    }
    all = merge(typeName, inherited, Definitions.declaredFields(definition));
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
    return narrow.equals(wide) || ancestorsOf(narrow.name()).contains(wide.name());
  }

  private Set<String> ancestorsOf(String name) {
    return ancestors.getOrDefault(name, Set.of());
  }

  private @Nullable Definition find(Type type) {
    return byName.get(type.name());
  }
}
