package ptypes.api.binding;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import ptypes.api.Field;
import ptypes.api.SchemaException;
import ptypes.api.Type;
import ptypes.api.catalog.Layout;
import ptypes.api.codec.Mover;
import ptypes.api.codec.RecordCodec;
import ptypes.api.codec.SlotCodec;
import ptypes.api.codec.Visitor;
import ptypes.api.rows.TableType;
import ptypes.api.spi.Codec;
import ptypes.api.spi.ContainerFormat;
import ptypes.api.spi.ContainerType;
import ptypes.api.spi.Erasure;
import ptypes.api.spi.Memory;
import ptypes.api.spi.OrderField;

/** A container: a header, and then the state that its provider lays out. */
final class ContainerLayout extends ObjectLayout {
  private static final int MAX_STATE = 2040;

  final ContainerFormat format;

  /** Null unless this is a table. */
  final @Nullable Rows rows;

  private final int size;

  ContainerLayout(Bindings bindings, int id, Type type) {
    super(bindings, id, type);
    this.format = format(bindings, type);
    this.rows = bindings.isTable(type) ? rowsOf(bindings, type) : null;
    int state = format.stateSize();
    if (state < 0 || state > MAX_STATE) {
      throw new SchemaException(type + " asks for " + state + " bytes of state, of " + MAX_STATE);
    }
    this.size = Layout.HEADER_SIZE + state;
  }

  /** Asks the provider for a type's format, which also tells whether it takes the parameters. */
  static ContainerFormat format(Bindings bindings, Type named) {
    Type type = bindings.schema().underlying(named);
    ContainerType container = bindings.containerType(named);
    if (container == null) {
      throw bindings.provided.value(type.name()) != null
          ? new SchemaException(named + " cannot be made: " + type.name() + " is not a container")
          : bindings.provided.missing(
              type.name(), "no " + named + " can be read, and nothing is collected or compacted");
    }
    if (!bindings.provided.takesParameters(type)) {
      throw bindings.provided.wrongParameters(type, bindings.schema().userOf(named));
    }
    List<Codec<Object>> parameters = new ArrayList<>();
    for (Type parameter : type.parameters()) {
      parameters.add(bindings.codec(parameter));
    }
    try {
      if (type.orderField().isPresent()) {
        return container.format(List.copyOf(parameters), Order.of(bindings, type));
      }
      return container instanceof TableType table
          ? table.format(rowsOf(bindings, type))
          : container.format(List.copyOf(parameters));
    } catch (IllegalArgumentException e) {
      String user = bindings.schema().userOf(named);
      throw new SchemaException(user + ": " + type + " cannot be made: " + e.getMessage(), e);
    }
  }

  private static Rows rowsOf(Bindings bindings, Type table) {
    Type rows = bindings.schema().underlying(table).parameters().getFirst();
    if (!bindings.schema().isStructure(rows.name())) {
      throw new IllegalArgumentException("its rows must be structures, which " + rows + " is not");
    }
    return bindings.rows(rows.name());
  }

  private record Order(String name, Codec<Object> codec, SlotCodec element) implements OrderField {
    static Order of(Bindings bindings, Type type) {
      String name = type.orderField().orElseThrow();
      if (type.parameters().isEmpty()) {
        throw new IllegalArgumentException("it has no elements to take " + name + " from");
      }
      Type element = type.parameters().getFirst();
      Field field = bindings.schema().field(element.name(), name);
      if (field == null || bindings.schema().isSealed(element.name())) {
        throw new IllegalArgumentException(element + " has no field " + name);
      }
      return new Order(name, bindings.codec(field.type()), bindings.codec(element));
    }

    @Override
    public @Nullable Object valueIn(Object value) {
      return element instanceof RecordCodec record
          ? record.component(value, name)
          : FieldAccess.get((StoredStructure) value, name);
    }

    @Override
    public @Nullable Object verbatimIn(Object value) {
      if (value instanceof StoredStructure structure) {
        StructureLayout layout = structure.shape.layout;
        return layout.verbatim(structure.memory, structure.address, layout.declared(name));
      }
      return valueIn(value);
    }
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public void trace(Memory memory, long address, Visitor visitor) {
    format.trace(memory, address + Layout.HEADER_SIZE, visitor);
  }

  @Override
  public void check(Memory memory, long address) {
    format.check(memory, address + Layout.HEADER_SIZE);
  }

  @Override
  public Optional<Erasure> erasure() {
    return format.erasure();
  }

  @Override
  public void copy(Mover mover, long from, long to) {
    format.copy(mover, from + Layout.HEADER_SIZE, to + Layout.HEADER_SIZE);
  }
}
