package ptypes.api.binding;

import org.jspecify.annotations.Nullable;
import ptypes.api.Structure;
import ptypes.api.Type;
import ptypes.api.codec.Hashes;
import ptypes.api.spi.Memory;

/** A reference to a structure or to any of its subtypes. As a key it goes by identity. */
final class ReferenceCodec extends ObjectCodec {
  // All are filled on first use, without a lock: whatever a thread finds there is right.

  /** By the tag of a header. Those of moved objects stay null. */
  private final @Nullable Shape[] shapes;

  /**
   * The shape that is tried first. The processor guesses that it fits, and so fetches a field
   * without waiting for the header.
   */
  private @Nullable Shape usual;

  /** By layout id, whether it is known to be of this type or a subtype. */
  private final boolean[] allowed;

  ReferenceCodec(Bindings bindings, Type type, Class<?> javaType) {
    super(bindings, type, javaType);
    allowed = new boolean[bindings.catalog().layouts().size() + 1];
    shapes = new Shape[2 * allowed.length];
  }

  boolean allows(StructureLayout layout) {
    if (!allowed[layout.id] && bindings.schema().isSubtype(layout.type().name(), type().name())) {
      allowed[layout.id] = true;
    }
    return allowed[layout.id];
  }

  StructureLayout layoutAt(Memory memory, long address) {
    if (bindings.layoutAt(memory, address) instanceof StructureLayout layout && allows(layout)) {
      return layout;
    }
    throw memory.corrupt(address, "a reference to a " + type() + " leads to another type");
  }

  @Override
  void checkTarget(Memory memory, long address) {
    StructureLayout _ = layoutAt(memory, address);
  }

  @Override
  public Object decode(Memory memory, long address) {
    long header = memory.getLong(address);
    int tag = (int) header & Headers.TAG;
    Shape shape = usual;
    if (shape == null || shape.tag != tag) {
      shape = tag < shapes.length ? shapes[tag] : null;
    }
    return shape != null ? shape.open(memory, address, address, header) : bind(memory, address);
  }

  /** The program may have no interface to see the object through. */
  @Override
  public Object verbatim(Memory memory, long slot) {
    return bindings.dynamic().codec(type()).read(memory, slot);
  }

  private Object bind(Memory memory, long address) {
    long body = Headers.body(memory, address);
    StructureLayout layout = layoutAt(memory, address).layoutOf(memory, body);
    return shapeOf(layout).open(memory, address, body, memory.getLong(address));
  }

  private Shape shapeOf(StructureLayout layout) {
    Shape shape = shapes[Headers.tag(layout.id)];
    if (shape == null) {
      shape = Shape.of(layout, javaType());
      shapes[shape.tag] = shape;
      usual = usual == null || layout.isCurrent() ? shape : usual;
    }
    return shape;
  }

  @Override
  public Object create(Memory memory) {
    StructureLayout layout = (StructureLayout) bindings.currentLayout(type());
    Shape shape = shapeOf(layout);
    long address = layout.create(memory);
    return shape.open(memory, address, address, memory.getLong(address));
  }

  @Override
  public boolean accepts(Memory memory, @Nullable Object value) {
    if (!(value instanceof StoredStructure structure)) {
      return false;
    }
    checkOrigin(memory, structure.memory);
    return allows(structure.shape.layout);
  }

  @Override
  public Object prepare(Memory memory, @Nullable Object value) {
    if (value instanceof StoredStructure structure) {
      if (accepts(memory, value)) {
        return value;
      }
      throw wrongType(structure.shape.layout.type());
    }
    throw value instanceof Structure
        ? wrongType(value.getClass().getName() + ", which no transaction created")
        : wrongValue(value);
  }

  @Override
  public void write(Memory memory, long slot, Object value) {
    memory.putLong(slot, ((StoredStructure) value).address);
  }

  /** By the serial, which compaction keeps. */
  @Override
  public long hash(Object value, long seed) {
    return Hashes.ofWord(((StoredStructure) value).serial, seed);
  }

  @Override
  public long hashAt(Memory memory, long slot, long seed) {
    return Hashes.ofWord(Headers.serial(memory.getLong(word(memory, slot))), seed);
  }

  @Override
  public boolean equalsAt(Memory memory, long slot, Object value) {
    return memory.getLong(slot) == ((StoredStructure) value).address;
  }

  /** By the serial too. That is no order for users, but one that an index can keep. */
  @Override
  protected int compare(Object left, Object right) {
    return Long.compare(((StoredStructure) left).serial, ((StoredStructure) right).serial);
  }

  @Override
  public int compareAt(Memory memory, long slot, Object value) {
    long serial = Headers.serial(memory.getLong(word(memory, slot)));
    return Long.compare(serial, ((StoredStructure) value).serial);
  }
}
