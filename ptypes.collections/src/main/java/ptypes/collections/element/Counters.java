package ptypes.collections.element;

import ptypes.api.spi.Codec;
import ptypes.api.spi.Memory;

/** Arithmetic on the values of a dict where they lie, so that none is boxed. */
public final class Counters {
  private final Codec<?> codec;
  private final int size;
  private final boolean integral;
  private final boolean floating;

  public Counters(Codec<?> codec) {
    this.codec = codec;
    size = codec.size();
    Class<?> type = codec.javaType();
    integral =
        type == Long.class || type == Integer.class || type == Short.class || type == Byte.class;
    floating = type == Double.class || type == Float.class;
  }

  public void requireIntegral() {
    if (!integral) {
      throw unsupported("add needs Long, Integer, Short or Byte", floating ? "addDouble" : "merge");
    }
  }

  public void requireFloating() {
    if (!floating) {
      throw unsupported("addDouble needs Double or Float", integral ? "add" : "merge");
    }
  }

  private UnsupportedOperationException unsupported(String need, String alternative) {
    return new UnsupportedOperationException(
        need + " values, but this dict holds " + codec.type() + "; use " + alternative);
  }

  /** Returns the sum, if it fits a slot. */
  public long sum(long value, long amount) {
    long sum = value + amount;
    int spareBits = Long.SIZE - size * Byte.SIZE;
    if (((value ^ sum) & (amount ^ sum)) < 0 || (sum << spareBits) >> spareBits != sum) {
      throw new ArithmeticException(value + " + " + amount + " overflows " + codec.type());
    }
    return sum;
  }

  /** Returns the sum, rounded as a slot would hold it. */
  public double sum(double value, double amount) {
    return size == Double.BYTES ? value + amount : (float) (value + amount);
  }

  public long readLong(Memory memory, long slot) {
    return switch (size) {
      case Long.BYTES -> memory.getLong(slot);
      case Integer.BYTES -> memory.getInt(slot);
      case Short.BYTES -> memory.getShort(slot);
      default -> memory.getByte(slot);
    };
  }

  public void writeLong(Memory memory, long slot, long value) {
    switch (size) {
      case Long.BYTES -> memory.putLong(slot, value);
      case Integer.BYTES -> memory.putInt(slot, (int) value);
      case Short.BYTES -> memory.putShort(slot, (short) value);
      default -> memory.putByte(slot, (byte) value);
    }
  }

  public double readDouble(Memory memory, long slot) {
    long bits = readLong(memory, slot);
    return size == Double.BYTES ? Double.longBitsToDouble(bits) : Float.intBitsToFloat((int) bits);
  }

  public void writeDouble(Memory memory, long slot, double value) {
    writeLong(
        memory,
        slot,
        size == Double.BYTES
            ? Double.doubleToLongBits(value)
            : Float.floatToIntBits((float) value));
  }
}
