package ptypes.api.catalog;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import ptypes.api.Definition;
import ptypes.api.Definition.OfContainer;
import ptypes.api.Definition.OfEnum;
import ptypes.api.Definition.OfRecord;
import ptypes.api.Definition.OfStructure;
import ptypes.api.Field;
import ptypes.api.Index;
import ptypes.api.SchemaException;
import ptypes.api.Type;
import ptypes.api.catalog.Layout.Slot;

/** The single changes of a catalog. None of them needs an object to be rewritten. */
public final class Edits {
  private Edits() {}

  public static Catalog renameType(Catalog catalog, String from, String to) {
    Definitions schema = catalog.schema();
    Definition _ = definition(schema, from);
    requireFree(schema, to, "rename " + from);
    return new Rewriter() {
      @Override
      String typeName(String old) {
        return old.equals(from) ? to : old;
      }
    }.apply(catalog);
  }

  /** Renames a field, component or constant, and remembers that the old name is out of date. */
  public static Catalog renameMember(Catalog catalog, String typeName, String from, String to) {
    if (catalog.schema().isSealed(typeName)) {
      throw new SchemaException("A case of " + typeName + " goes by its type's name. Rename that");
    }
    Set<String> family = family(catalog.schema(), typeName, from);
    Catalog renamed = moveMember(catalog, family, from, to);
    List<Rename> history = new ArrayList<>(renamed.renames());
    history.removeIf(old -> family.contains(old.owner()) && old.from().equals(to));
    family.forEach(owner -> history.add(new Rename(owner, from, to)));
    return new Catalog(renamed.schema(), renamed.layouts(), history, renamed.migrations());
  }

  private static Catalog moveMember(Catalog catalog, Set<String> family, String from, String to) {
    for (String owner : family) {
      if (hasMember(catalog.schema(), owner, to)) {
        throw new SchemaException("Cannot rename " + from + ": " + owner + "." + to + " exists");
      }
    }
    return new Rewriter() {
      @Override
      String memberName(String owner, String old) {
        return family.contains(owner) && old.equals(from) ? to : old;
      }
    }.apply(catalog);
  }

  public static Catalog define(Catalog catalog, Definition definition) {
    Definitions schema = catalog.schema();
    requireFree(schema, definition.name(), "define " + definition.name());
    List<Definition> all = new ArrayList<>(schema.definitions());
    all.add(definition);
    return catalog.withSchema(schema.withDefinitions(all));
  }

  private static void requireFree(Definitions schema, String name, String action) {
    if (schema.definition(name).isPresent()
        || schema.usedTypes().stream()
            .anyMatch(used -> schema.underlying(used).name().equals(name))) {
      throw new SchemaException("Cannot " + action + ": the name " + name + " is taken");
    }
  }

  public static Catalog addField(Catalog catalog, String typeName, Field field) {
    Definitions schema = catalog.schema();
    OfStructure structure = structure(schema, typeName);
    if (schema.field(typeName, field.name()) != null) {
      throw new SchemaException("Cannot add " + typeName + "." + field.name() + ": it exists");
    }
    List<Field> fields = new ArrayList<>(structure.fields());
    fields.add(field);
    List<Definition> all = new ArrayList<>(schema.definitions());
    all.set(all.indexOf(structure), new OfStructure(typeName, structure.supertypes(), fields));
    Definitions extended = schema.withDefinitions(all);
    Evolution.requireCompatible(schema, extended);
    return catalog.withSchema(extended);
  }

  /** Moves a field's data to the name {@code aside}, and puts an empty field in its place. */
  public static Catalog replaceField(Catalog catalog, String typeName, Field field, String aside) {
    Set<String> family = familyToChange(catalog.schema(), typeName, field.name());
    Catalog moved = moveMember(catalog, family, field.name(), aside);
    Definitions both =
        mapFields(
            moved.schema(),
            family,
            old -> old.name().equals(aside) ? List.of(field, old) : List.of(old));
    return new Catalog(both, moved.layouts(), catalog.renames(), catalog.migrations());
  }

  static Definitions widenField(Definitions schema, String typeName, Field field) {
    return mapFields(
        schema,
        family(schema, typeName, field.name()),
        old -> List.of(old.name().equals(field.name()) ? field : old));
  }

  public static Catalog dropField(Catalog catalog, String typeName, String name) {
    Set<String> family = familyToChange(catalog.schema(), typeName, name);
    Definitions schema =
        mapFields(
            dropIndexes(catalog, indexesOn(catalog.schema(), typeName, name)).schema(),
            family,
            old -> old.name().equals(name) ? List.of() : List.of(old));
    List<Layout> layouts = new ArrayList<>();
    for (Layout layout : catalog.layouts()) {
      boolean affected = family.contains(layout.type().name());
      List<Slot> kept =
          layout.slots().stream().filter(slot -> !(affected && slot.name().equals(name))).toList();
      layouts.add(new Layout(layout.kind(), layout.type(), layout.size(), kept));
    }
    List<Rename> history = new ArrayList<>(catalog.renames());
    history.removeIf(old -> family.contains(old.owner()) && old.to().equals(name));
    return new Catalog(schema, layouts, history, catalog.migrations());
  }

  public static Catalog addIndexes(Catalog catalog, List<Index> added) {
    Indexes indexes = catalog.schema().numberedIndexes();
    for (Index index : added) {
      indexes = indexes.with(index);
    }
    return catalog.withSchema(catalog.schema().withIndexes(indexes));
  }

  public static Catalog dropIndex(Catalog catalog, String typeName, List<String> fields) {
    Definitions schema = catalog.schema();
    Indexes.Numbered found = schema.numberedIndexes().find(typeName, fields);
    if (found == null) {
      throw new SchemaException(
          typeName + " has no index of " + fields + ". The store has " + schema.indexes());
    }
    return dropIndexes(catalog, List.of(found.index()));
  }

  public static Catalog dropIndexes(Catalog catalog, List<Index> dropped) {
    Definitions schema = catalog.schema();
    return catalog.withSchema(
        schema.withIndexes(schema.numberedIndexes().without(dropped::contains)));
  }

  /** Returns the indexes that a field is in, in any of the types that share it. */
  public static List<Index> indexesOn(Definitions schema, String typeName, String field) {
    Set<String> family = family(schema, typeName, field);
    return schema.indexes().stream()
        .filter(index -> family.contains(index.structure()) && index.fields().contains(field))
        .toList();
  }

  /** Drops a type. The caller must see to it that no object has it. */
  public static Catalog dropType(Catalog catalog, String name) {
    Definitions schema = catalog.schema();
    List<Definition> others = new ArrayList<>(schema.definitions());
    others.remove(definition(schema, name));
    if (name.equals(schema.rootType())) {
      throw new SchemaException("Cannot drop " + name + ": it is the root");
    }
    for (Definition other : others) {
      if (schema.isSubtype(other.name(), name)
          || (other instanceof OfContainer container && mentions(container.type(), name))
          || Definitions.declaredFields(other).stream().anyMatch(f -> mentions(f.type(), name))) {
        throw new SchemaException("Cannot drop " + name + ": " + other.name() + " mentions it");
      }
    }
    return new Catalog(
        schema
            .withIndexes(schema.numberedIndexes().without(index -> index.structure().equals(name)))
            .withDefinitions(others),
        catalog.layouts().stream().map(l -> mentions(l.type(), name) ? Layout.DROPPED : l).toList(),
        catalog.renames().stream()
            .filter(old -> !name.equals(old.owner().isEmpty() ? old.to() : old.owner()))
            .toList(),
        catalog.migrations());
  }

  private static boolean mentions(Type type, String name) {
    return type.name().equals(name) || type.parameters().stream().anyMatch(p -> mentions(p, name));
  }

  static boolean hasMember(Definitions schema, String typeName, String member) {
    return schema.definition(typeName).orElse(null) instanceof OfEnum enumeration
        ? enumeration.constants().contains(member)
        : schema.field(typeName, member) != null;
  }

  /** Returns the types that share a member with {@code typeName} through inheritance. */
  public static Set<String> family(Definitions schema, String typeName, String member) {
    Definition _ = definition(schema, typeName);
    if (!hasMember(schema, typeName, member)) {
      throw new SchemaException(typeName + " has no member named " + member);
    }
    List<String> family = new ArrayList<>(List.of(typeName));
    for (int i = 0; i < family.size(); i++) {
      for (Definition other : schema.definitions()) {
        String name = other.name();
        if ((schema.isSubtype(name, family.get(i)) || schema.isSubtype(family.get(i), name))
            && schema.field(name, member) != null
            && !family.contains(name)) {
          family.add(name);
        }
      }
    }
    return new LinkedHashSet<>(family);
  }

  /** Returns the family of a structure's field, provided that no container is ordered by it. */
  private static Set<String> familyToChange(Definitions schema, String typeName, String field) {
    OfStructure _ = structure(schema, typeName);
    Set<String> family = family(schema, typeName, field);
    for (Type used : schema.usedTypes()) {
      Type type = schema.underlying(used);
      if (type.orderField().filter(field::equals).isPresent()
          && family.contains(Rewriter.orderedElement(type))) {
        throw new SchemaException(
            "Cannot change %s.%s while a field is a %s. Drop or convert that one first"
                .formatted(typeName, field, type));
      }
    }
    return family;
  }

  private static Definitions mapFields(
      Definitions schema, Set<String> family, Function<Field, List<Field>> change) {
    List<Definition> all = new ArrayList<>();
    for (Definition definition : schema.definitions()) {
      if (definition instanceof OfStructure old && family.contains(old.name())) {
        List<Field> fields = old.fields().stream().map(change).flatMap(List::stream).toList();
        all.add(new OfStructure(old.name(), old.supertypes(), fields));
      } else {
        all.add(definition);
      }
    }
    return schema.withDefinitions(all);
  }

  private static Definition definition(Definitions schema, String name) {
    return schema
        .definition(name)
        .orElseThrow(() -> new SchemaException("The store defines no type named " + name));
  }

  private static OfStructure structure(Definitions schema, String name) {
    Definition definition = definition(schema, name);
    if (definition instanceof OfStructure structure) {
      return structure;
    }
    String way = ". Use changeRecord for the components of a record";
    throw new SchemaException(
        name + " is not a structure" + (definition instanceof OfRecord ? way : ""));
  }
}
