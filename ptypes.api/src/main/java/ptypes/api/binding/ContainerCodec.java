package ptypes.api.binding;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ptypes.api.Type;
import ptypes.api.catalog.Layout;
import ptypes.api.heap.Space;
import ptypes.api.spi.Container;
import ptypes.api.spi.Memory;

/** A reference to a container of exactly one type. */
final class ContainerCodec extends ObjectCodec {
  /** An address in the page of zeros, where every container is empty. */
  private static final long NOWHERE = 0;

  /** Bound on first use, since a container's parameters may lead back to it. */
  private @Nullable ContainerLayout layout;

  ContainerCodec(Bindings bindings, Type type, Class<?> javaType) {
    super(bindings, type, javaType);
  }

  private ContainerLayout layout() {
    ContainerLayout bound = layout;
    if (bound == null) {
      bound = (ContainerLayout) bindings.currentLayout(type());
      layout = bound;
    }
    return bound;
  }

  private Container open(Memory memory, long address) {
    return layout().format.open(memory, address + Layout.HEADER_SIZE);
  }

  @Override
  void checkTarget(Memory memory, long address) {
    int id = layout == null ? bindings.catalog().currentId(type()) : layout.id;
    if (id == 0 || (memory.getLong(address) & Headers.TAG) != Headers.of(id, 0)) {
      throw memory.corrupt(address, "a reference to a " + type() + " leads to another type");
    }
  }

  @Override
  public boolean isHashable() {
    return false;
  }

  @Override
  public Object decode(Memory memory, long address) {
    checkTarget(memory, address);
    return open(memory, address);
  }

  /** A field gets its container when a write transaction first reads it. */
  @Override
  public Object read(Memory memory, long slot) {
    long address = memory.getLong(slot);
    if (address != 0) {
      return decode(memory, address);
    }
    if (!memory.isWritable()) {
      return unwritten(memory, slot);
    }
    Object created = create(memory);
    write(memory, slot, created);
    return created;
  }

  /** Returns the empty container of a field, which a positive number tells from all others. */
  Container unwritten(Memory memory, long field) {
    return layout().format.openUnwritten(memory, NOWHERE + Layout.HEADER_SIZE, -field);
  }

  @Override
  public Object create(Memory memory) {
    return open(memory, layout().create(memory));
  }

  @Override
  public boolean accepts(Memory memory, @Nullable Object value) {
    return value != null;
  }

  @Override
  public Object prepare(Memory memory, @Nullable Object value) {
    if (value instanceof Container container) {
      checkOrigin(memory, container.memory());
      long address = container.state() - Layout.HEADER_SIZE;
      // A part of a container, such as a sub-list, has no header and is copied.
      if (((Space) memory).isObject(address)) {
        Type found = bindings.layoutAt(memory, address).type();
        if (!found.equals(type())) {
          throw wrongType(found);
        }
        return container;
      }
    }
    if (value != null) {
      Container copy = (Container) create(memory);
      if (layout().format.fill(copy, value)) {
        return copy;
      }
    }
    throw wrongValue(value);
  }

  @Override
  public void write(Memory memory, long slot, Object value) {
    memory.putLong(slot, ((Container) value).state() - Layout.HEADER_SIZE);
  }

  /** Only a stored container knows the rule, and it may stand on either side. */
  @Override
  public boolean isEqual(Object value, @Nullable Object other) {
    return (other instanceof Container && !(value instanceof Container))
        ? other.equals(value)
        : value.equals(other);
  }

  @Override
  public int hashCodeOf(Object value) {
    return value.hashCode();
  }

  /** A plain collection compares its elements by their own equals, however deep they lie. */
  @Override
  public boolean agreesWithEquals() {
    return holdsOnlyValuesThatAgree(new HashSet<>());
  }

  private boolean holdsOnlyValuesThatAgree(Set<Type> seen) {
    return !seen.add(type())
        || bindings.schema().underlying(type()).parameters().stream()
            .map(bindings::codec)
            .allMatch(
                codec ->
                    codec instanceof ContainerCodec nested
                        ? nested.holdsOnlyValuesThatAgree(seen)
                        : codec.agreesWithEquals());
  }

  @Override
  public long hash(Object value, long seed) {
    throw new UnsupportedOperationException(type() + " cannot be hashed, since it can change");
  }
}
