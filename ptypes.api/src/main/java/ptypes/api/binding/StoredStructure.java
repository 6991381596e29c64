package ptypes.api.binding;

import org.jspecify.annotations.Nullable;
import ptypes.api.Structure;
import ptypes.api.spi.Memory;

/**
 * The superclass of every structure: a cursor on one object in one transaction. It has no method
 * that a field of a user's interface could collide with; {@link FieldAccess} has the behaviour.
 */
@SuppressWarnings("NullAway.Init") // Shape.open sets the fields; a prototype's are never read.
public abstract class StoredStructure implements Structure {
  Memory memory;
  Shape shape;
  int[] offsets;
  long address;
  long body;
  long serial;

  protected StoredStructure() {}

  /** Returns another instance of this class. The parameter only keeps the signature private. */
  protected abstract StoredStructure blank(Shape unused);

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof StoredStructure that
        && serial == that.serial
        && address == that.address
        && shape.layout.bindings.serials.equals(that.shape.layout.bindings.serials);
  }

  @Override
  public final int hashCode() {
    return Long.hashCode(serial);
  }

  @Override
  public final String toString() {
    return Description.of(this);
  }
}
