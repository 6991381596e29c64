package ptypes.api.binding;

import ptypes.api.catalog.Layout;
import ptypes.api.spi.Memory;

/**
 * The word that every object starts with, from its lowest bit up:
 *
 * <pre>
 * 0       1           20       64
 * | moved | layout id | serial |
 * </pre>
 *
 * <p>The serial is the object's identity. An object that has outgrown its layout keeps its address
 * and is marked as moved; its second word then leads to a body with a header of its own.
 */
final class Headers {
  static final int MOVED = 1;

  /** The layout id with the moved bit. */
  static final int TAG = (1 << 20) - 1;

  private static final int SERIAL_SHIFT = 20;

  private Headers() {}

  static long of(int layoutId, long serial) {
    return serial << SERIAL_SHIFT | (long) layoutId << 1;
  }

  /** Returns the tag of an object that has not moved. */
  static int tag(int layoutId) {
    return layoutId << 1;
  }

  static int layoutId(long header) {
    return ((int) header & TAG) >>> 1;
  }

  static long serial(long header) {
    return header >>> SERIAL_SHIFT;
  }

  /** Returns where an object's fields are. */
  static long body(Memory memory, long address) {
    boolean moved = (memory.getLong(address) & MOVED) != 0;
    return moved ? memory.getLong(address + Layout.HEADER_SIZE) : address;
  }
}
