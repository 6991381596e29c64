package ptypes.api.binding;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import ptypes.api.binding.StructureLayout.Slot;

/**
 * The bodies of all generated accessors, which pass the number of their field. Where the object has
 * the field in its present type, a primitive is one access to memory.
 */
public final class FieldAccess {
  private FieldAccess() {}

  static @Nullable Object get(StoredStructure self, String name) {
    return get(self, self.shape.layout.declared(name));
  }

  private static @Nullable Object get(StoredStructure self, Slot declared) {
    Recorder recorder = self.shape.recorder;
    return recorder != null
        ? recorder.read(self, declared)
        : self.shape.layout.get(self.memory, self.address, self.body, declared);
  }

  private static Object getBoxed(StoredStructure self, int field) {
    return Objects.requireNonNull(get(self, self.shape.slots[field]));
  }

  public static @Nullable Object getObject(StoredStructure self, int field) {
    int offset = self.offsets[2 * field];
    return offset != 0
        ? self.shape.slots[field].codec().read(self.memory, self.body + offset)
        : get(self, self.shape.slots[field]);
  }

  public static void setObject(StoredStructure self, int field, @Nullable Object value) {
    set(self, self.shape.slots[field], value);
  }

  public static Object getOptional(StoredStructure self, int field) {
    return Optional.ofNullable(getObject(self, field));
  }

  public static void setOptional(StoredStructure self, int field, @Nullable Object value) {
    setObject(self, field, value instanceof Optional<?> optional ? optional.orElse(null) : value);
  }

  static void set(StoredStructure self, Slot declared, @Nullable Object value) {
    if (self.shape.recorder != null) {
      throw new UnsupportedOperationException("it calls a setter");
    }
    self.shape.layout.set(self.memory, self.address, self.body, declared, value);
  }

  public static boolean getBoolean(StoredStructure self, int field) {
    int offset = self.offsets[2 * field];
    return offset != 0
        ? self.memory.getByte(self.body + offset) != 0
        : (boolean) getBoxed(self, field);
  }

  public static byte getByte(StoredStructure self, int field) {
    int offset = self.offsets[2 * field];
    return offset != 0 ? self.memory.getByte(self.body + offset) : (byte) getBoxed(self, field);
  }

  public static short getShort(StoredStructure self, int field) {
    int offset = self.offsets[2 * field];
    return offset != 0 ? self.memory.getShort(self.body + offset) : (short) getBoxed(self, field);
  }

  public static char getChar(StoredStructure self, int field) {
    int offset = self.offsets[2 * field];
    return offset != 0
        ? (char) self.memory.getShort(self.body + offset)
        : (char) getBoxed(self, field);
  }

  public static int getInt(StoredStructure self, int field) {
    int offset = self.offsets[2 * field];
    return offset != 0 ? self.memory.getInt(self.body + offset) : (int) getBoxed(self, field);
  }

  public static long getLong(StoredStructure self, int field) {
    int offset = self.offsets[2 * field];
    return offset != 0 ? self.memory.getLong(self.body + offset) : (long) getBoxed(self, field);
  }

  public static float getFloat(StoredStructure self, int field) {
    int offset = self.offsets[2 * field];
    return offset != 0
        ? Float.intBitsToFloat(self.memory.getInt(self.body + offset))
        : (float) getBoxed(self, field);
  }

  public static double getDouble(StoredStructure self, int field) {
    int offset = self.offsets[2 * field];
    return offset != 0
        ? Double.longBitsToDouble(self.memory.getLong(self.body + offset))
        : (double) getBoxed(self, field);
  }

  public static void setBoolean(StoredStructure self, int field, boolean value) {
    int offset = self.offsets[2 * field + 1];
    if (offset != 0) {
      self.memory.putByte(self.body + offset, (byte) (value ? 1 : 0));
    } else {
      setObject(self, field, value);
    }
  }

  public static void setByte(StoredStructure self, int field, byte value) {
    int offset = self.offsets[2 * field + 1];
    if (offset != 0) {
      self.memory.putByte(self.body + offset, value);
    } else {
      setObject(self, field, value);
    }
  }

  public static void setShort(StoredStructure self, int field, short value) {
    int offset = self.offsets[2 * field + 1];
    if (offset != 0) {
      self.memory.putShort(self.body + offset, value);
    } else {
      setObject(self, field, value);
    }
  }

  public static void setChar(StoredStructure self, int field, char value) {
    int offset = self.offsets[2 * field + 1];
    if (offset != 0) {
      self.memory.putShort(self.body + offset, (short) value);
    } else {
      setObject(self, field, value);
    }
  }

  public static void setInt(StoredStructure self, int field, int value) {
    int offset = self.offsets[2 * field + 1];
    if (offset != 0) {
      self.memory.putInt(self.body + offset, value);
    } else {
      setObject(self, field, value);
    }
  }

  public static void setLong(StoredStructure self, int field, long value) {
    int offset = self.offsets[2 * field + 1];
    if (offset != 0) {
      self.memory.putLong(self.body + offset, value);
    } else {
      setObject(self, field, value);
    }
  }

  public static void setFloat(StoredStructure self, int field, float value) {
    int offset = self.offsets[2 * field + 1];
    if (offset != 0) {
      self.memory.putInt(self.body + offset, Float.floatToRawIntBits(value));
    } else {
      setObject(self, field, value);
    }
  }

  public static void setDouble(StoredStructure self, int field, double value) {
    int offset = self.offsets[2 * field + 1];
    if (offset != 0) {
      self.memory.putLong(self.body + offset, Double.doubleToRawLongBits(value));
    } else {
      setObject(self, field, value);
    }
  }
}
