package ptypes.api.catalog;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import ptypes.api.Definition;
import ptypes.api.Field;
import ptypes.api.Index;
import ptypes.api.OnDelete;
import ptypes.api.Type;

/** Encodes a catalog as {@code docs/format.md} describes: varints, strings and lists of them. */
public final class CatalogWriter {
  static final int STRUCTURE = 1;
  static final int RECORD = 2;
  static final int ENUM = 3;
  static final int CONTAINER = 4;
  static final int SEALED = 5;

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  /** Each stands at the number that it has in the file. */
  static final class IndexCodes {
    static final List<Index.Kind> KINDS =
        List.of(Index.Kind.PLAIN, Index.Kind.UNIQUE, Index.Kind.ID);
    static final List<OnDelete> RULES =
        List.of(OnDelete.REFUSE, OnDelete.CASCADE, OnDelete.SET_NULL);

    private IndexCodes() {}
  }

  private CatalogWriter() {}

  public static byte[] encode(Catalog catalog) {
    CatalogWriter writer = new CatalogWriter();
    writer.catalog(catalog);
    return writer.out.toByteArray();
  }

  private void catalog(Catalog catalog) {
    string(catalog.schema().rootType());
    List<Definition> definitions = catalog.schema().definitions();
    number(definitions.size());
    for (Definition definition : definitions) {
      definition(definition, catalog.schema().isSealed(definition.name()));
    }
    number(catalog.layouts().size());
    catalog.layouts().forEach(this::layout);
    number(catalog.renames().size());
    for (Rename rename : catalog.renames()) {
      string(rename.owner());
      string(rename.from());
      string(rename.to());
    }
    strings(catalog.migrations());
    if (!catalog.fitsFormat1()) {
      Indexes indexes = catalog.schema().numberedIndexes();
      number(indexes.all().size());
      indexes.all().forEach(this::index);
    }
    List<String> builtins = catalog.schema().builtinsOfFormat2();
    if (!builtins.isEmpty()) {
      strings(builtins);
    }
  }

  private void index(Indexes.Numbered numbered) {
    Index index = numbered.index();
    number(numbered.id());
    string(index.structure());
    strings(index.fields());
    number(IndexCodes.KINDS.indexOf(index.kind()));
    number(IndexCodes.RULES.indexOf(index.onDelete()));
  }

  private void definition(Definition definition, boolean sealed) {
    string(definition.name());
    switch (definition) {
      case Definition.OfStructure structure -> {
        number(STRUCTURE);
        strings(structure.supertypes());
        fields(structure.fields());
      }
      case Definition.OfRecord record -> {
        number(sealed ? SEALED : RECORD);
        fields(record.components());
      }
      case Definition.OfEnum enumeration -> {
        number(ENUM);
        strings(enumeration.constants());
      }
      case Definition.OfContainer container -> {
        number(CONTAINER);
        type(container.type());
      }
    }
  }

  private void layout(Layout layout) {
    number(Layout.KINDS.indexOf(layout.kind()));
    type(layout.type());
    number(layout.size());
    number(layout.slots().size());
    for (Layout.Slot slot : layout.slots()) {
      string(slot.name());
      type(slot.type());
      number(slot.offset());
    }
  }

  private void fields(List<Field> fields) {
    number(fields.size());
    for (Field field : fields) {
      string(field.name());
      type(field.type());
    }
  }

  private void type(Type type) {
    string(type.name());
    number(type.parameters().size());
    type.parameters().forEach(this::type);
    string(type.orderField().orElse(""));
  }

  private void strings(List<String> strings) {
    number(strings.size());
    strings.forEach(this::string);
  }

  private void string(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    number(bytes.length);
    out.writeBytes(bytes);
  }

  private void number(int value) {
    int rest = value;
    for (; rest >= 0x80; rest >>>= 7) {
      out.write(rest | 0x80);
    }
    out.write(rest);
  }
}
