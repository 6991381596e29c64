package ptypes.api.binding;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import ptypes.api.Field;
import ptypes.api.SchemaException;
import ptypes.api.Type;
import ptypes.api.catalog.Builtins;
import ptypes.api.catalog.Definitions;
import ptypes.api.catalog.Layout;
import ptypes.api.codec.FieldCodec;
import ptypes.api.codec.Mover;
import ptypes.api.codec.Visitor;
import ptypes.api.spi.Codec;
import ptypes.api.spi.Erasure;
import ptypes.api.spi.Memory;

/**
 * One layout of a structure, and access by name to the objects that were created with it. An
 * outdated object reads as if it had the current layout, and gets it when a write needs it.
 */
final class StructureLayout extends ObjectLayout {
  /** Where a field that an object lacks is read: the first page is all zeros. */
  private static final long DEFAULTS = 0;

  /** Whether objects have room to say which table they are in. */
  final boolean isRow;

  private final int size;
  private final Slot[] slots;
  private final Map<String, Slot> byName = new HashMap<>();
  private final @Nullable StructureLayout newer;

  /** Boxes that this layout lacks and that were added as primitives: zero still, and not null. */
  private final List<Slot> zeros = new ArrayList<>();

  /** A field. If it is {@code indexed}, the object's table must hear of each write. */
  record Slot(String name, int offset, FieldCodec codec, boolean indexed) {}

  StructureLayout(Bindings bindings, int id, Layout layout, @Nullable StructureLayout newer) {
    super(bindings, id, layout.type());
    this.isRow = layout.kind() == Layout.Kind.ROW;
    this.size = layout.size();
    this.newer = newer;
    this.slots = new Slot[layout.slots().size()];
    Definitions schema = bindings.schema();
    long end = layout.kind().firstOffset();
    for (int i = 0; i < slots.length; i++) {
      Layout.Slot stored = layout.slots().get(i);
      boolean indexed =
          isRow && schema.numberedIndexes().cover(schema, type().name(), stored.name());
      slots[i] =
          new Slot(stored.name(), stored.offset(), bindings.fieldCodec(stored.type()), indexed);
      byName.put(stored.name(), slots[i]);
      boolean overlaps = stored.offset() < end;
      end = (long) stored.offset() + slots[i].codec.size();
      if (overlaps || end > size) {
        throw new SchemaException(type() + "." + stored.name() + " does not fit in its layout");
      }
    }
    if (isRow && !current().isRow) {
      throw new SchemaException(type() + " has ceased to be a row");
    }
    for (Slot slot : newer == null ? new Slot[0] : newer.slots) {
      if (!byName.containsKey(slot.name) && bindings.catalog().wasBoxed(type(), slot.name)) {
        zeros.add(slot);
      }
    }
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  StructureLayout current() {
    return newer == null ? this : newer;
  }

  boolean isCurrent() {
    return newer == null;
  }

  /** Returns a field as the type has it now. */
  Slot declared(String name) {
    Slot slot = current().byName.get(name);
    if (slot == null) {
      throw new IllegalArgumentException(
          type()
              + " has no field "
              + name
              + ", only "
              + bindings.schema().fields(type().name()).stream().map(Field::name).toList());
    }
    return slot;
  }

  /** Returns this layout's slot for a field, provided that it has the field's present type. */
  @Nullable Slot exact(Slot declared) {
    Slot slot = isCurrent() ? declared : byName.get(declared.name);
    return slot != null && (isCurrent() || slot.codec.type().equals(declared.codec.type()))
        ? slot
        : null;
  }

  /** Returns the layout of a body that {@link Headers#body} found for an object of this type. */
  StructureLayout layoutOf(Memory memory, long body) {
    if (bindings.layoutAt(memory, body) instanceof StructureLayout layout
        && layout.type().equals(type())) {
      return layout;
    }
    throw memory.corrupt(body, "the body of a " + type() + " is of another type");
  }

  /** Reads a field of an object that had this layout, at {@code knownBody}, when it was opened. */
  @Nullable Object get(Memory memory, long address, long knownBody, Slot declared) {
    if (isCurrent()) {
      return declared.codec.read(memory, knownBody + declared.offset);
    }
    long body = Headers.body(memory, address);
    StructureLayout layout = layoutOf(memory, body);
    Slot slot = layout.byName.get(declared.name);
    if (slot != null) {
      Type type = declared.codec.type();
      return slot.codec.type().equals(type)
          ? declared.codec.read(memory, body + slot.offset)
          : Builtins.widen(slot.codec.read(memory, body + slot.offset), type);
    }
    for (Slot zero : layout.zeros) {
      if (zero.name.equals(declared.name)) {
        return zero.codec.codec().create(memory);
      }
    }
    if (!(declared.codec.codec() instanceof ContainerCodec container)) {
      return declared.codec.read(memory, DEFAULTS);
    }
    // The field has no address, so its offset, above all addresses, tells it apart.
    return memory.isWritable()
        ? container.read(memory, layout.upgrade(memory, address, body) + declared.offset)
        : container.unwritten(memory, address + declared.offset * memory.limit());
  }

  /** Reads a field without giving it its container, as {@link #get} may in a write transaction. */
  @Nullable Object peek(Memory memory, long address, Slot declared) {
    long body = Headers.body(memory, address);
    if (declared.codec.codec() instanceof ContainerCodec container) {
      Slot slot = layoutOf(memory, body).exact(declared);
      if (slot == null || !slot.codec.isSet(memory, body + slot.offset)) {
        return container.unwritten(memory, address);
      }
    }
    return get(memory, address, body, declared);
  }

  /** Reads a field that is no container, as {@link Codec#verbatim} does. */
  @Nullable Object verbatim(Memory memory, long address, Slot declared) {
    long body = Headers.body(memory, address);
    Slot slot = layoutOf(memory, body).exact(declared);
    // What an outdated object lacks, or has in a narrower type, is a number or null.
    return slot == null
        ? get(memory, address, body, declared)
        : declared.codec.verbatim(memory, body + slot.offset);
  }

  void set(Memory memory, long address, long knownBody, Slot declared, @Nullable Object value) {
    memory.checkWritable();
    Object prepared = declared.codec.prepare(memory, value, type(), declared.name);
    long table = declared.indexed ? Membership.tableOf(bindings, memory, address) : 0;
    if (table == 0) {
      write(memory, address, knownBody, declared, prepared);
    } else {
      Membership.formatAt(bindings, memory, table, this)
          .update(
              memory,
              table + Layout.HEADER_SIZE,
              address,
              declared.name,
              prepared,
              () -> write(memory, address, knownBody, declared, prepared));
    }
  }

  private void write(
      Memory memory, long address, long knownBody, Slot declared, @Nullable Object prepared) {
    long slot = isCurrent() ? knownBody + declared.offset : slotToWrite(memory, address, declared);
    memory.beginChange();
    declared.codec.replace(memory, slot, prepared);
    memory.endChange();
  }

  private long slotToWrite(Memory memory, long address, Slot declared) {
    long body = Headers.body(memory, address);
    StructureLayout layout = layoutOf(memory, body);
    Slot slot = layout.exact(declared);
    return slot != null
        ? body + slot.offset
        : layout.upgrade(memory, address, body) + declared.offset;
  }

  /** Moves the fields of an object to a new body in the current layout, and returns that. */
  long upgrade(Memory memory, long address, long oldBody) {
    long header = memory.getLong(address);
    memory.beginChange();
    long body = memory.allocate(current().size);
    memory.putLong(body, Headers.of(current().id, Headers.serial(header)));
    if (isRow) {
      memory.copy(oldBody + Layout.ROW_TABLE, body + Layout.ROW_TABLE, 2 * Long.BYTES);
    }
    for (Slot slot : slots) {
      Slot declared = declared(slot.name);
      if (exact(declared) != null) {
        memory.copy(oldBody + slot.offset, body + declared.offset, slot.codec.size());
      } else {
        widen(memory, oldBody, slot, memory, body);
      }
    }
    writeZeros(memory, body);
    if (oldBody != address) {
      memory.free(oldBody);
    }
    memory.putLong(address, header | Headers.MOVED);
    memory.putLong(address + Layout.HEADER_SIZE, body);
    memory.endChange();
    return body;
  }

  private void writeZeros(Memory memory, long body) {
    for (Slot zero : zeros) {
      zero.codec.write(memory, body + zero.offset, zero.codec.codec().create(memory));
    }
  }

  private void widen(Memory source, long from, Slot slot, Memory target, long to) {
    Slot declared = declared(slot.name);
    Object value = slot.codec.read(source, from + slot.offset);
    declared.codec.write(
        target, to + declared.offset, Builtins.widen(value, declared.codec.type()));
  }

  @Override
  public void trace(Memory memory, long address, Visitor visitor) {
    long body = Headers.body(memory, address);
    StructureLayout layout = this;
    if (body != address) {
      layout = layoutOf(memory, body);
      visitor.block(body, layout.size);
    }
    long table = layout.isRow ? memory.getLong(body + Layout.ROW_TABLE) : 0;
    if (table != 0) {
      visitor.table(table);
    }
    for (Slot slot : layout.slots) {
      if (slot.codec.isSet(memory, body + slot.offset)) {
        visitor.slot(slot.codec.codec(), body + slot.offset);
      }
    }
  }

  @Override
  public void check(Memory memory, long address) {
    long table = current().isRow ? Membership.tableOf(bindings, memory, address) : 0;
    if (table != 0
        && !Membership.formatAt(bindings, memory, table, this)
            .holds(memory, table + Layout.HEADER_SIZE, address)) {
      throw memory.corrupt(address, "a row is not in the table that it names");
    }
  }

  @Override
  public Optional<Erasure> erasure() {
    return Optional.of(this::erase);
  }

  /** Erases what an object left behind when it moved, and the gaps of dropped fields. */
  private boolean erase(Memory memory, long state) {
    long address = state - Layout.HEADER_SIZE;
    long body = Headers.body(memory, address);
    StructureLayout layout = this;
    if (body != address) {
      layout = layoutOf(memory, body);
      memory.erase(address + Layout.MIN_SIZE, size - Layout.MIN_SIZE);
    }
    long end = (layout.isRow ? Layout.Kind.ROW : Layout.Kind.STRUCTURE).firstOffset();
    for (Slot slot : layout.slots) {
      memory.erase(body + end, slot.offset - end);
      end = (long) slot.offset + slot.codec.size();
    }
    memory.erase(body + end, layout.size - end);
    return false;
  }

  @Override
  public void copy(Mover mover, long from, long to) {
    long body = Headers.body(mover.source(), from);
    StructureLayout layout = body == from ? this : layoutOf(mover.source(), body);
    for (Slot slot : layout.slots) {
      Slot declared = layout.isCurrent() ? slot : declared(slot.name);
      if (layout.exact(declared) != null) {
        slot.codec.copy(mover, body + slot.offset, to + declared.offset);
      } else {
        widen(mover.source(), body, slot, mover.target(), to);
      }
    }
    layout.writeZeros(mover.target(), to);
    if (layout.isRow) {
      Membership.copy(mover, body, to);
    }
  }
}
