package ptypes.api.binding;

import ptypes.api.Type;
import ptypes.api.codec.Mover;
import ptypes.api.codec.PointerCodec;
import ptypes.api.codec.Visitor;
import ptypes.api.heap.Space;
import ptypes.api.spi.Memory;

/** A reference: the address of a structure or a container, which the collector frees. */
abstract class ObjectCodec extends PointerCodec {
  final Bindings bindings;

  ObjectCodec(Bindings bindings, Type type, Class<?> javaType) {
    super(type, javaType);
    this.bindings = bindings;
  }

  /** Throws unless the object at an address may stand where this type is declared. */
  abstract void checkTarget(Memory memory, long address);

  /** Throws unless an object that came from {@code origin} may be used in {@code memory}. */
  static void checkOrigin(Memory memory, Memory origin) {
    if (origin.equals(memory)) {
      return;
    }
    origin.checkReadable();
    Space here = (Space) memory;
    Space there = (Space) origin;
    throw new IllegalArgumentException(
        here.path().equals(there.path())
            ? "The object is from another transaction on " + here.path() + ". Pass a Ref instead"
            : "The object is from another store, "
                + there.path()
                + ", and cannot be used in "
                + here.path()
                + ". Create one here and copy its fields");
  }

  @Override
  public final boolean isOrdered() {
    return false;
  }

  @Override
  protected int compare(Object left, Object right) {
    throw new UnsupportedOperationException(type() + " has no order");
  }

  @Override
  public final void release(Memory memory, long slot) {
    noteDroppedReference(memory);
  }

  @Override
  public final void trace(Memory memory, long slot, Visitor visitor) {
    long address = word(memory, slot);
    visitor.object(address);
    checkTarget(memory, address);
  }

  @Override
  public final void copy(Mover mover, long from, long to) {
    long address = word(mover.source(), from);
    checkTarget(mover.source(), address);
    mover.target().putLong(to, mover.object(address));
  }
}
