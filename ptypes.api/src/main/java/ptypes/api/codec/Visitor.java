package ptypes.api.codec;

import ptypes.api.spi.Tracer;

/** A tracer that also hears of what values share. */
public interface Visitor extends Tracer {
  /** Reports a reference to a structure or a container. */
  void object(long address);

  /** Reports the table that a row is in, which the row keeps alive. */
  default void table(long address) {
    object(address);
  }

  /** Reports the block of an interned string, which any number of slots may hold. */
  void interned(long word, long address, long size);
}
