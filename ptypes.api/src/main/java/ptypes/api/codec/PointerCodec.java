package ptypes.api.codec;

import ptypes.api.Type;
import ptypes.api.catalog.Anchor;
import ptypes.api.heap.Space;
import ptypes.api.spi.Memory;

/** A codec whose slot is one word that is never zero, so that a field needs no flag for null. */
public abstract class PointerCodec extends SlotCodec {
  protected PointerCodec(Type type, Class<?> javaType) {
    super(type, javaType, Long.BYTES);
  }

  /** Returns the value of a word that is not zero. */
  public abstract Object decode(Memory memory, long word);

  protected static long word(Memory memory, long slot) {
    long word = memory.getLong(slot);
    if (word == 0) {
      throw memory.corrupt(slot, "a slot that is in use holds no value");
    }
    return word;
  }

  /** Tells the collector that there may be garbage now. */
  protected static void noteDroppedReference(Memory memory) {
    if (memory.getLong(Anchor.DROPPED_REFERENCE) == 0) {
      memory.putLong(Anchor.DROPPED_REFERENCE, 1);
    }
    ((Space) memory).noteDropped();
  }

  @Override
  public final boolean isPlain() {
    return false;
  }

  @Override
  public Object read(Memory memory, long slot) {
    return decode(memory, word(memory, slot));
  }

  /** Returns the address that a word leads to, or any number if it holds its value itself. */
  protected long target(long word) {
    return word;
  }

  @Override
  public final void prefetch(Memory memory, long[] slots, int count) {
    for (int i = 0; i < count; i++) {
      slots[i] = target(memory.getLong(slots[i]));
    }
    memory.prefetch(slots, count);
  }

  @Override
  public void verify(Memory memory, long slot) {}
}
