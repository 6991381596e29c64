package ptypes.api.binding;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import ptypes.api.codec.EnumCodec;
import ptypes.api.codec.SlotCodec;
import ptypes.api.spi.Memory;

/**
 * The types whose values each have a signed word that sorts as they do. Part of the file format.
 */
enum Words {
  BOOLEAN,
  BYTE,
  SHORT,
  CHAR,
  INT,
  LONG,
  FLOAT,
  DOUBLE,
  DATE,
  ENUM,
  REFERENCE;

  static @Nullable Words of(SlotCodec codec) {
    if (codec instanceof EnumCodec || codec instanceof ReferenceCodec) {
      return codec instanceof EnumCodec ? ENUM : REFERENCE;
    }
    return switch (codec.type().name()) {
      case "Boolean" -> BOOLEAN;
      case "Byte" -> BYTE;
      case "Short" -> SHORT;
      case "Character" -> CHAR;
      case "Integer" -> INT;
      case "Long" -> LONG;
      case "Float" -> FLOAT;
      case "Double" -> DOUBLE;
      case "LocalDate" -> DATE;
      default -> null;
    };
  }

  long at(Memory memory, long slot) {
    return this == LONG ? memory.getLong(slot) : convertAt(memory, slot);
  }

  private long convertAt(Memory memory, long slot) {
    return switch (this) {
      case LONG, DATE -> memory.getLong(slot);
      case INT -> memory.getInt(slot);
      case SHORT -> memory.getShort(slot);
      case BYTE -> memory.getByte(slot);
      case BOOLEAN -> memory.getByte(slot) == 0 ? 0 : 1;
      case CHAR, ENUM -> Short.toUnsignedLong(memory.getShort(slot));
      case FLOAT -> sortable(Float.intBitsToFloat(memory.getInt(slot)));
      case DOUBLE -> sortable(Double.longBitsToDouble(memory.getLong(slot)));
      case REFERENCE -> Headers.serial(memory.getLong(memory.getLong(slot)));
    };
  }

  long of(SlotCodec codec, Object value) {
    return switch (this) {
      case LONG, INT, SHORT, BYTE -> ((Number) value).longValue();
      case BOOLEAN -> (Boolean) value ? 1 : 0;
      case CHAR -> (Character) value;
      case FLOAT, DOUBLE -> sortable(((Number) value).doubleValue());
      case DATE -> ((LocalDate) value).toEpochDay();
      case ENUM -> ((EnumCodec) codec).code(value);
      case REFERENCE -> ((StoredStructure) value).serial;
    };
  }

  /** Sorts as {@link Double#compare} does: the larger a negative number's bits, the less it is. */
  private static long sortable(double value) {
    long bits = Double.doubleToLongBits(value);
    return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
  }
}
