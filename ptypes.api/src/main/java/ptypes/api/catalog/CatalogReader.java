package ptypes.api.catalog;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import ptypes.api.Definition;
import ptypes.api.Field;
import ptypes.api.Index;
import ptypes.api.SchemaException;
import ptypes.api.Type;
import ptypes.api.catalog.CatalogWriter.IndexCodes;
import ptypes.api.catalog.Layout.Kind;
import ptypes.api.catalog.Layout.Slot;

/** Decodes a catalog, and trusts none of its bytes. */
public final class CatalogReader {
  private final byte[] bytes;
  private final Set<String> sealed = new HashSet<>();
  private int position;

  private CatalogReader(byte[] bytes) {
    this.bytes = bytes;
  }

  /**
   * Returns the catalog.
   *
   * @throws SchemaException with the reason, if the bytes are not one
   */
  public static Catalog decode(byte[] bytes) {
    Catalog catalog = new CatalogReader(bytes).catalog();
    Definitions schema = catalog.schema();
    for (Layout layout : catalog.layouts()) {
      require(
          layout.kind() == Kind.DROPPED || agrees(layout, schema),
          "a layout disagrees with its type");
    }
    for (Definition definition : schema.definitions()) {
      String name = definition.name();
      require(!schema.isStructure(name) || catalog.hasLayout(name), "a structure has no layout");
    }
    return catalog;
  }

  private static boolean agrees(Layout layout, Definitions schema) {
    String name = layout.type().name();
    if (layout.kind() == Kind.CONTAINER) {
      Definition definition = schema.find(layout.type());
      return definition == null
          ? !schema.isBuiltin(layout.type())
          : definition instanceof Definition.OfContainer;
    }
    Set<String> seen = new HashSet<>();
    for (Slot slot : layout.slots()) {
      Field field = schema.field(name, slot.name());
      if (field == null
          || !seen.add(slot.name())
          || !(slot.type().equals(field.type()) || Builtins.widens(slot.type(), field.type()))) {
        return false;
      }
    }
    return schema.isStructure(name)
        && layout.type().equals(Type.of(name))
        && layout.size() >= Math.max(Layout.MIN_SIZE, layout.kind().firstOffset());
  }

  private Catalog catalog() {
    String root = string();
    List<Definition> definitions = new ArrayList<>();
    for (int left = count(); left > 0; left--) {
      definitions.add(definition());
    }
    List<Layout> layouts = new ArrayList<>();
    for (int left = count(); left > 0; left--) {
      layouts.add(layout());
    }
    List<Rename> renames = new ArrayList<>();
    for (int left = count(); left > 0; left--) {
      renames.add(new Rename(string(), string(), string()));
    }
    List<String> migrations = strings();
    boolean endsAsInFormat1 = position == bytes.length;
    Indexes indexes = endsAsInFormat1 ? Indexes.NONE : indexes();
    Definitions schema = withBuiltins(new Definitions(root, definitions, sealed, indexes));
    require(position == bytes.length, "bytes follow its end");
    Catalog catalog = new Catalog(schema, layouts, renames, migrations);
    require(
        catalog.fitsFormat1() == endsAsInFormat1,
        endsAsInFormat1 ? "it ends too soon" : "bytes follow its end");
    return catalog;
  }

  /** A name means a built-in type of format 2 only if the file lists it, and else a plug-in's. */
  private Definitions withBuiltins(Definitions schema) {
    Set<String> unlisted = new HashSet<>(schema.contestedNames());
    if (position < bytes.length) {
      List<String> listed = strings();
      require(!listed.isEmpty(), "bytes follow its end");
      for (String name : listed) {
        require(unlisted.remove(name), "it lists an unknown or unused built-in type");
      }
    }
    return schema.ceding(unlisted);
  }

  private Indexes indexes() {
    List<Indexes.Numbered> all = new ArrayList<>();
    for (int left = count(); left > 0; left--) {
      int id = number();
      all.add(
          new Indexes.Numbered(
              id,
              new Index(string(), strings(), oneOf(IndexCodes.KINDS), oneOf(IndexCodes.RULES))));
    }

    return new Indexes(List.copyOf(all));
  }

  private <T> T oneOf(List<T> choices) {
    int code = number();
    require(code < choices.size(), "an index is of an unknown kind");
    return choices.get(code);
  }

  private Definition definition() {
    String name = string();
    return switch (number()) {
      case CatalogWriter.STRUCTURE -> new Definition.OfStructure(name, strings(), fields());
      case CatalogWriter.RECORD -> new Definition.OfRecord(name, fields());
      case CatalogWriter.ENUM -> new Definition.OfEnum(name, strings());
      case CatalogWriter.CONTAINER -> new Definition.OfContainer(name, type(0));
      case CatalogWriter.SEALED -> {
        sealed.add(name);
        yield new Definition.OfRecord(name, fields());
      }
      default -> throw new SchemaException("a definition is of an unknown kind");
    };
  }

  private Layout layout() {
    int kind = number();
    require(kind < Layout.KINDS.size(), "a layout is of an unknown kind");
    Type type = type(0);
    int size = number();
    List<Slot> slots = new ArrayList<>();
    for (int left = count(); left > 0; left--) {
      slots.add(new Slot(string(), type(0), number()));
    }
    return new Layout(Layout.KINDS.get(kind), type, size, List.copyOf(slots));
  }

  private List<Field> fields() {
    List<Field> fields = new ArrayList<>();
    for (int left = count(); left > 0; left--) {
      fields.add(new Field(string(), type(0)));
    }
    return fields;
  }

  private Type type(int depth) {
    require(depth <= Resolver.MAX_DEPTH, "a type nests too deep");
    String name = string();
    List<Type> parameters = new ArrayList<>();
    for (int left = count(); left > 0; left--) {
      parameters.add(type(depth + 1));
    }
    Type type = Type.of(name, parameters.toArray(new Type[0]));
    String orderField = string();
    return orderField.isEmpty() ? type : type.orderedBy(orderField);
  }

  private List<String> strings() {
    List<String> strings = new ArrayList<>();
    for (int left = count(); left > 0; left--) {
      strings.add(string());
    }
    return strings;
  }

  private String string() {
    int length = count();
    position += length;
    return new String(bytes, position - length, length, StandardCharsets.UTF_8);
  }

  /** Reads a number of things that each take at least a byte. */
  private int count() {
    int count = number();
    require(count <= bytes.length - position, "it ends too soon");
    return count;
  }

  private int number() {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      require(position < bytes.length, "it ends too soon");
      byte next = bytes[position++];
      value |= (next & 0x7FL) << shift;
      require(shift < Integer.SIZE && value <= Integer.MAX_VALUE, "a number is too large");
      if (next >= 0) {
        return (int) value;
      }
    }
  }

  private static void require(boolean sound, String problem) {
    if (!sound) {
      throw new SchemaException(problem);
    }
  }
}
