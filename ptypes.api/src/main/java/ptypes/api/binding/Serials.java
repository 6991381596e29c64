package ptypes.api.binding;

import ptypes.api.catalog.Anchor;
import ptypes.api.spi.Memory;

/**
 * Numbers the objects of one open storage, and so also stands for that storage. It remembers what a
 * rollback forgets, or a ref to an object that never was could find a later one.
 */
public final class Serials {
  private long next = 1;

  long take(Memory memory) {
    long serial = Math.max(next, memory.getLong(Anchor.NEXT_SERIAL));
    next = serial + 1;
    memory.putLong(Anchor.NEXT_SERIAL, next);
    return serial;
  }
}
