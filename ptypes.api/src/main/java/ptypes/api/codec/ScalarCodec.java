package ptypes.api.codec;

import org.jspecify.annotations.Nullable;
import ptypes.api.Type;
import ptypes.api.catalog.Builtins;
import ptypes.api.spi.Memory;

/** The eight boxes, each stored as its bits. */
final class ScalarCodec extends SlotCodec {
  /** The primitive's letter in a JVM descriptor. */
  private final char kind;

  ScalarCodec(Class<?> box, char kind, int size) {
    super(Type.of(box.getSimpleName()), box, size);
    this.kind = kind;
  }

  /** Returns a value's bits, sign-extended from the size of the slot. */
  private long toBits(Object value) {
    return switch (kind) {
      case 'J' -> (Long) value;
      case 'I' -> (Integer) value;
      case 'D' -> Double.doubleToLongBits((Double) value);
      case 'F' -> Float.floatToIntBits((Float) value);
      case 'S' -> (Short) value;
      case 'C' -> (short) (char) (Character) value;
      case 'B' -> (Byte) value;
      default -> (Boolean) value ? 1 : 0;
    };
  }

  private Object fromBits(long bits) {
    return switch (kind) {
      case 'J' -> (Object) bits;
      case 'I' -> (Object) (int) bits;
      case 'D' -> (Object) Double.longBitsToDouble(bits);
      case 'F' -> (Object) Float.intBitsToFloat((int) bits);
      case 'S' -> (Object) (short) bits;
      case 'C' -> (Object) (char) bits;
      case 'B' -> (Object) (byte) bits;
      default -> (Object) (bits != 0);
    };
  }

  private long bitsAt(Memory memory, long slot) {
    return switch (size()) {
      case Long.BYTES -> memory.getLong(slot);
      case Integer.BYTES -> memory.getInt(slot);
      case Short.BYTES -> memory.getShort(slot);
      default -> memory.getByte(slot);
    };
  }

  @Override
  public Object prepare(Memory memory, @Nullable Object value) {
    return super.prepare(memory, accepts(memory, value) ? value : Builtins.widen(value, type()));
  }

  @Override
  public Object create(Memory memory) {
    return fromBits(0);
  }

  @Override
  public Object read(Memory memory, long slot) {
    return fromBits(bitsAt(memory, slot));
  }

  @Override
  public void write(Memory memory, long slot, Object value) {
    long bits = toBits(value);
    switch (size()) {
      case Long.BYTES -> memory.putLong(slot, bits);
      case Integer.BYTES -> memory.putInt(slot, (int) bits);
      case Short.BYTES -> memory.putShort(slot, (short) bits);
      default -> memory.putByte(slot, (byte) bits);
    }
  }

  @Override
  public long hash(Object value, long seed) {
    return Hashes.ofWord(toBits(value), seed);
  }

  @Override
  public long hashAt(Memory memory, long slot, long seed) {
    return Hashes.ofWord(bitsAt(memory, slot), seed);
  }

  @Override
  public boolean equalsAt(Memory memory, long slot, Object value) {
    return bitsAt(memory, slot) == toBits(value);
  }

  @Override
  public boolean takesAnyBits() {
    return kind != 'Z';
  }

  @Override
  public void verify(Memory memory, long slot) {
    if (kind == 'Z' && (memory.getByte(slot) & ~1) != 0) {
      throw memory.corrupt(slot, "a boolean is neither zero nor one");
    }
  }
}
