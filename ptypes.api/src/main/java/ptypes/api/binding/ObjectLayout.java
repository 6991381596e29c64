package ptypes.api.binding;

import java.util.Optional;
import ptypes.api.Type;
import ptypes.api.codec.Mover;
import ptypes.api.codec.Visitor;
import ptypes.api.heap.Space;
import ptypes.api.spi.Erasure;
import ptypes.api.spi.Memory;

/** A layout of the catalog, with the codecs or the format that give its bytes a meaning. */
public abstract sealed class ObjectLayout permits StructureLayout, ContainerLayout {
  final Bindings bindings;
  final int id;
  private final Type type;

  ObjectLayout(Bindings bindings, int id, Type type) {
    this.bindings = bindings;
    this.id = id;
    this.type = type;
  }

  public final Type type() {
    return type;
  }

  /** Returns the size of an object, header included. */
  public abstract int size();

  /** Returns the layout that a new object of this type gets. */
  ObjectLayout current() {
    return this;
  }

  /** Returns the address of a new object. */
  final long create(Memory memory) {
    memory.beginChange();
    long address = place(memory, bindings.serials.take(memory));
    memory.endChange();
    return address;
  }

  private long place(Memory memory, long serial) {
    long address = ((Space) memory).allocateObject(size());
    memory.putLong(address, Headers.of(id, serial));
    return address;
  }

  /** Makes room for an object in another file, in the current layout and with its identity. */
  public final long reserveCopy(Mover mover, long address) {
    return current().place(mover.target(), Headers.serial(mover.source().getLong(address)));
  }

  /** Reports all that an object holds. */
  public abstract void trace(Memory memory, long address, Visitor visitor);

  /** Verifies what tracing does not. */
  public void check(Memory memory, long address) {}

  /** Returns a new erasure for one object, whose state is all that follows its header. */
  public abstract Optional<Erasure> erasure();

  /** Fills the room from {@link #reserveCopy}. */
  public abstract void copy(Mover mover, long from, long to);
}
