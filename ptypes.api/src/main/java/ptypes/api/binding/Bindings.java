package ptypes.api.binding;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import ptypes.api.Definition;
import ptypes.api.DynamicStructure;
import ptypes.api.Field;
import ptypes.api.Index;
import ptypes.api.SchemaException;
import ptypes.api.Structure;
import ptypes.api.Type;
import ptypes.api.catalog.Catalog;
import ptypes.api.catalog.Definitions;
import ptypes.api.catalog.Layout;
import ptypes.api.catalog.Mistakes;
import ptypes.api.codec.EnumCodec;
import ptypes.api.codec.FieldCodec;
import ptypes.api.codec.PointerCodec;
import ptypes.api.codec.RecordCodec;
import ptypes.api.codec.RecordForm;
import ptypes.api.codec.SealedCodec;
import ptypes.api.codec.SlotCodec;
import ptypes.api.codec.ValueCodecs;
import ptypes.api.provider.ProvidedTypes;
import ptypes.api.rows.TableType;
import ptypes.api.scan.JavaRecord;
import ptypes.api.scan.JavaStructure;
import ptypes.api.scan.JavaTypes;
import ptypes.api.spi.ContainerFormat;
import ptypes.api.spi.ContainerType;
import ptypes.api.spi.Memory;

/**
 * The codecs and layouts of one catalog, as one program sees them. They are made on first use and
 * shared by all transactions, so a type that is never touched needs no provider.
 */
public final class Bindings implements Catalog.TypeFacts {
  final JavaTypes java;
  final ProvidedTypes provided;
  final Serials serials;
  private final Catalog catalog;
  private final ReferenceCodec root;
  private final Map<Type, SlotCodec> codecs = new ConcurrentHashMap<>();

  private final Map<String, Rows> rows = new ConcurrentHashMap<>();

  // Filled without a lock: the values are immutable, and any two for one index are alike.
  private final @Nullable ObjectLayout[] layouts;
  private @Nullable Bindings dynamic;
  private @Nullable Requests requests;

  public Bindings(Catalog catalog, JavaTypes java, ProvidedTypes provided, Serials serials) {
    this.catalog = catalog;
    this.java = java;
    this.provided = provided;
    this.serials = serials;
    this.layouts = new ObjectLayout[catalog.layouts().size() + 1];
    this.root = reference(schema().rootType());
  }

  public Catalog catalog() {
    return catalog;
  }

  public Definitions schema() {
    return catalog.schema();
  }

  /** Returns the same catalog as a program without classes sees it. */
  public Bindings dynamic() {
    Bindings view = java.isDynamic() ? this : dynamic;
    if (view == null) {
      view = new Bindings(catalog, JavaTypes.withoutClasses(schema()), provided, serials);
      dynamic = view;
    }
    return view;
  }

  public PointerCodec root() {
    return root;
  }

  /** Returns the structure or container at an address. */
  public Object objectAt(Memory memory, long address) {
    return ((ObjectCodec) codec(layoutAt(memory, address).type())).decode(memory, address);
  }

  ReferenceCodec reference(String name) {
    if (!schema().isStructure(name)) {
      throw new SchemaException("The store has no structure named " + name);
    }
    return (ReferenceCodec) codec(Type.of(name));
  }

  Rows rows(String structure) {
    Rows known = rows.get(structure);
    if (known == null) {
      rows.putIfAbsent(structure, new Rows(this, reference(structure)));
      return rows(structure);
    }
    return known;
  }

  Requests requests() {
    Requests known = requests;
    if (known == null) {
      known = new Requests(this);
      requests = known;
    }
    return known;
  }

  public SlotCodec codec(Type declared) {
    Type type = declared.boxed();
    SlotCodec codec = codecs.get(type);
    if (codec == null) {
      // Not computeIfAbsent, since a record's codec asks for those of its components.
      codec = newCodec(type);
      codecs.put(type, codec);
    }
    return codec;
  }

  /** The factories are declared as SlotCodec, or verifying this class would load each codec. */
  private SlotCodec newCodec(Type type) {
    Definition definition = schema().find(type);
    if (definition instanceof Definition.OfStructure) {
      JavaStructure known = java.structures().get(type.name());
      Class<?> unknown = java.isDynamic() ? DynamicStructure.class : Structure.class;
      return new ReferenceCodec(this, type, known == null ? unknown : known.type());
    } else if (definition instanceof Definition.OfEnum enumeration) {
      JavaTypes.JavaEnum known = java.enums().get(type.name());
      return known == null
          ? EnumCodec.ofNames(enumeration)
          : EnumCodec.of(enumeration, known.type(), known.constants());
    } else if (definition instanceof Definition.OfRecord record) {
      return schema().isSealed(type.name())
          ? SealedCodec.of(record, java.sealed().get(type.name()), this::codec)
          : recordCodec(type, record);
    } else if (schema().isBuiltin(type)) {
      return type.parameters().isEmpty()
          ? ValueCodecs.builtin(type.name())
          : ValueCodecs.collection(type, this::codec);
    } else if (isContainer(type)) {
      ContainerType known = containerType(type);
      return new ContainerCodec(this, type, known == null ? Object.class : known.javaType());
    }
    return ValueCodecs.provided(type, provided);
  }

  private SlotCodec recordCodec(Type type, Definition.OfRecord record) {
    List<String> order = new ArrayList<>();
    List<FieldCodec> components = new ArrayList<>();
    for (Field component : record.components()) {
      order.add(component.name());
      components.add(fieldCodec(component.type()));
    }
    return RecordCodec.of(type, order, components, formOf(type, order));
  }

  RecordForm formOf(Type record, List<String> components) {
    JavaRecord known = java.records().get(record.name());
    return known == null ? new RecordForm.OfMap(components) : known.inOrder(components);
  }

  FieldCodec fieldCodec(Type type) {
    return new FieldCodec(type, codec(type), !type.isPrimitive() && !isContainer(type));
  }

  @Override
  public int fieldSize(Type type) {
    return fieldCodec(type).size();
  }

  /** Without its provider, a container is told from a value by having a layout. */
  @Override
  public boolean isContainer(Type type) {
    Definition definition = schema().find(type);
    if (definition != null || schema().isBuiltin(type)) {
      return definition instanceof Definition.OfContainer;
    }
    return !type.parameters().isEmpty()
        || type.orderField().isPresent()
        || catalog.currentId(type) != 0
        || containerType(type) != null;
  }

  /** Returns the provider's side of a container type, if that is here. */
  @Nullable ContainerType containerType(Type named) {
    Type type = schema().underlying(named);
    ContainerType container = schema().isBuiltin(type) ? null : provided.container(type.name());
    if (!(container instanceof TableType)) {
      return container;
    }
    // What a file calls a table and has no rows for is the type of a plug-in that came first.
    boolean foreign =
        type.parameters().isEmpty()
            || (catalog.currentId(named) != 0 && !catalog.isRow(type.parameters().getFirst()));
    return foreign ? null : container;
  }

  public ContainerFormat formatOf(Type container) {
    return ((ContainerLayout) currentLayout(container)).format;
  }

  @Override
  public boolean isTable(Type type) {
    return containerType(type) instanceof TableType;
  }

  /** Throws if a record is too large, or a provider that is here refuses a type's parameters. */
  public void verifyTypes() {
    List<SchemaException> mistakes = new ArrayList<>();
    for (Index index : schema().indexes()) {
      try {
        Rows.verify(rows(index.structure()), index);
      } catch (SchemaException e) {
        mistakes.add(e);
      }
    }
    boolean indexesHold = mistakes.isEmpty(); // If not, their tables would only say so again.
    for (Definition definition : schema().definitions()) {
      try {
        SlotCodec _ = codec(Type.of(definition.name()));
      } catch (SchemaException e) {
        mistakes.add(e);
      }
    }
    for (Type type : schema().usedTypes()) {
      try {
        if (isContainer(type) && !lacksProvider(type) && (indexesHold || !isTable(type))) {
          var _ = ContainerLayout.format(this, type);
        }
      } catch (SchemaException e) {
        mistakes.add(e);
      }
    }
    if (!mistakes.isEmpty()) {
      throw Mistakes.join(mistakes);
    }
  }

  ObjectLayout currentLayout(Type type) {
    int id = catalog.currentId(type);
    if (id == 0) {
      throw new SchemaException("The store has no layout for " + type);
    }
    return layout(id);
  }

  /** Returns the layout that the header at an address names. */
  public ObjectLayout layoutAt(Memory memory, long address) {
    int id = Headers.layoutId(memory.getLong(address));
    ObjectLayout known = id < layouts.length ? layouts[id] : null;
    if (known != null) {
      return known;
    }
    if (id == 0 || id >= layouts.length || stored(id).kind() == Layout.Kind.DROPPED) {
      throw memory.corrupt(address, "an object has the unknown layout " + id);
    }
    try {
      return layout(id);
    } catch (SchemaException e) {
      if (stored(id).kind() == Layout.Kind.CONTAINER && lacksProvider(stored(id).type())) {
        throw e;
      }
      // Only types that could be bound are ever written.
      throw memory.corrupt(address, "the schema has a wrong layout: " + e.getMessage());
    }
  }

  public boolean lacksProvider(Type container) {
    return containerType(container) == null
        && provided.value(schema().underlying(container).name()) == null;
  }

  /** Returns the stored type of the object at an address, whose header has been checked. */
  public Type typeAt(Memory memory, long address) {
    return stored(Headers.layoutId(memory.getLong(address))).type();
  }

  private Layout stored(int id) {
    return catalog.layouts().get(id - 1);
  }

  private ObjectLayout layout(int id) {
    ObjectLayout layout = layouts[id];
    if (layout == null) {
      Layout stored = stored(id);
      if (stored.kind() == Layout.Kind.CONTAINER) {
        layout = new ContainerLayout(this, id, stored.type());
      } else {
        int current = catalog.currentId(stored.type());
        StructureLayout newer = current == id ? null : (StructureLayout) layout(current);
        layout = new StructureLayout(this, id, stored, newer);
      }
      layouts[id] = layout;
    }
    return layout;
  }
}
