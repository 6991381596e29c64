package ptypes.api.catalog;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import ptypes.api.Definition;
import ptypes.api.Field;
import ptypes.api.SchemaException;
import ptypes.api.Type;
import ptypes.api.catalog.Layout.Kind;
import ptypes.api.catalog.Layout.Slot;

/** All that a file says of its types. Immutable. */
public final class Catalog {
  /** An object's header has 19 bits for the id, and zero is none. */
  public static final int MAX_LAYOUTS = (1 << 19) - 1;

  private final Definitions schema;
  private final List<Layout> layouts;
  private final List<Rename> renames;
  private final List<String> migrations;
  private final Map<Type, Integer> currentIds = new HashMap<>();

  /** What only codecs and providers know of a type. */
  public interface TypeFacts {
    int fieldSize(Type type);

    boolean isContainer(Type type);

    boolean isTable(Type type);
  }

  Catalog(Definitions schema, List<Layout> layouts, List<Rename> renames, List<String> migrations) {
    if (layouts.size() > MAX_LAYOUTS) {
      throw new SchemaException("A store cannot have more than " + MAX_LAYOUTS + " layouts");
    }
    this.schema = schema;
    this.layouts = List.copyOf(layouts);
    this.renames = List.copyOf(renames);
    this.migrations = List.copyOf(migrations);
    for (int i = 0; i < layouts.size(); i++) {
      if (layouts.get(i).kind() != Kind.DROPPED) {
        currentIds.put(layouts.get(i).type(), i + 1);
      }
    }
  }

  /** Returns a catalog that still lacks its {@linkplain #withLayouts layouts}. */
  public static Catalog of(Definitions schema) {
    return new Catalog(schema, List.of(), List.of(), List.of());
  }

  public Definitions schema() {
    return schema;
  }

  /** Returns the layouts; the first has the id 1. */
  public List<Layout> layouts() {
    return layouts;
  }

  /** Returns what has been renamed, to stop programs that use the old names. */
  List<Rename> renames() {
    return renames;
  }

  /** Returns the names of the migrations that have run. */
  public List<String> migrations() {
    return migrations;
  }

  /** Returns the layout id that new objects of a type get, or zero if it has none. */
  public int currentId(Type type) {
    return currentIds.getOrDefault(type, 0);
  }

  /** Returns whether new objects of a type have room to say which table they are in. */
  public boolean isRow(Type type) {
    int id = currentId(type);
    return id != 0 && layouts.get(id - 1).kind() == Kind.ROW;
  }

  /**
   * Returns whether format 1, which has no tables, no indexes and fewer types, can hold this
   * catalog.
   */
  public boolean fitsFormat1() {
    for (Layout layout : layouts) {
      if (layout.kind() == Kind.ROW) {
        return false;
      }
    }
    return schema.numberedIndexes().isEmpty()
        && schema.sealedTypes().isEmpty()
        && schema.builtinsOfFormat2().isEmpty();
  }

  /** Returns whether a field of a structure is a box now and used to be a primitive. */
  public boolean wasBoxed(Type structure, String name) {
    Field field = schema.field(structure.name(), name);
    if (field == null || field.type().isPrimitive()) {
      return false;
    }
    for (Layout layout : layouts) {
      for (Slot slot : layout.type().equals(structure) ? layout.slots() : List.<Slot>of()) {
        if (slot.name().equals(name) && slot.type().isPrimitive()) {
          return true;
        }
      }
    }
    return false;
  }

  /** Remembers renames that a program declares, whether or not this file ever had the old names. */
  public Catalog withRenames(List<Rename> declared) {
    List<Rename> history = new ArrayList<>(renames);
    for (Rename rename : declared) {
      if (!history.contains(rename)) {
        history.add(rename);
      }
    }
    return new Catalog(schema, layouts, history, migrations);
  }

  public Catalog withSchema(Definitions changed) {
    return new Catalog(changed, layouts, renames, migrations);
  }

  public Catalog withMigration(String name) {
    List<String> more = new ArrayList<>(migrations);
    more.add(name);
    return new Catalog(schema, layouts, renames, more);
  }

  /**
   * Adds a layout for each structure and container type that lacks one to match the schema. Those
   * of container types that nothing has any more are dropped, since their names are free again.
   */
  public Catalog withLayouts(TypeFacts facts) {
    Set<Type> used = schema.usedTypes();
    List<Layout> all = new ArrayList<>();
    for (Layout layout : layouts) {
      boolean unused = layout.kind() == Kind.CONTAINER && !used.contains(layout.type());
      all.add(unused ? Layout.DROPPED : layout);
    }
    Set<String> rows = new HashSet<>();
    for (Type type : used) {
      if (facts.isTable(type)) {
        rows.add(schema.underlying(type).parameters().getFirst().name());
      }
    }
    for (Definition definition : schema.definitions()) {
      String name = definition.name();
      if (definition instanceof Definition.OfStructure) {
        Kind kind = kindOf(name, rows);
        if (!hasLayout(name) || (kind == Kind.ROW && !isRow(Type.of(name)))) {
          all.add(layOut(name, kind, facts));
        }
      }
    }
    for (Type type : used) {
      if (currentId(type) == 0 && facts.isContainer(type)) {
        all.add(new Layout(Kind.CONTAINER, type, 0, List.of()));
      }
    }
    return new Catalog(schema, all, renames, migrations);
  }

  /** Once a row, always a row: the provider that would tell may be missing the next time. */
  private Kind kindOf(String structure, Set<String> rows) {
    for (String ancestor : schema.ancestors(structure)) {
      if (rows.contains(ancestor) || isRow(Type.of(ancestor))) {
        return Kind.ROW;
      }
    }
    return Kind.STRUCTURE;
  }

  /** Returns whether a structure's newest layout has exactly its fields. */
  boolean hasLayout(String structure) {
    int id = currentId(Type.of(structure));
    if (id == 0) {
      return false;
    }
    List<Slot> slots = layouts.get(id - 1).slots();
    for (Slot slot : slots) {
      Field field = schema.field(structure, slot.name());
      if (field == null || !field.type().equals(slot.type())) {
        return false;
      }
    }
    return slots.size() == schema.fields(structure).size();
  }

  private Layout layOut(String structure, Kind kind, TypeFacts facts) {
    List<Slot> slots = new ArrayList<>();
    int offset = kind.firstOffset();
    for (Field field : schema.fields(structure)) {
      slots.add(new Slot(field.name(), field.type(), offset));
      offset = Math.addExact(offset, facts.fieldSize(field.type()));
    }
    int size = Math.max(offset, Layout.MIN_SIZE);
    return new Layout(kind, Type.of(structure), size, List.copyOf(slots));
  }
}
