package ptypes.collections.buffer;

import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;
import ptypes.api.Type;

/** What a buffer can hold. */
enum Element {
  BOOLEAN(Boolean.class, boolean[].class, 1),
  BYTE(Byte.class, byte[].class, Byte.BYTES),
  SHORT(Short.class, short[].class, Short.BYTES),
  CHAR(Character.class, char[].class, Character.BYTES),
  INT(Integer.class, int[].class, Integer.BYTES),
  LONG(Long.class, long[].class, Long.BYTES),
  FLOAT(Float.class, float[].class, Float.BYTES),
  DOUBLE(Double.class, double[].class, Double.BYTES);

  final Class<?> box;
  final Class<?> array;
  final int width;

  Element(Class<?> box, Class<?> array, int width) {
    this.box = box;
    this.array = array;
    this.width = width;
  }

  static Element of(Type type) {
    for (Element element : values()) {
      if (element.box.getSimpleName().equals(type.name())) {
        return element;
      }
    }
    throw new IllegalArgumentException(type + " is not the box of a primitive, such as Double");
  }

  /** Returns the bytes of an array of these elements, or null for any other object. */
  @Nullable MemorySegment bytesOf(Object source) {
    if (!array.isInstance(source)) {
      return null;
    }
    return switch (this) {
      case BOOLEAN -> bytesOf((boolean[]) source);
      case BYTE -> MemorySegment.ofArray((byte[]) source);
      case SHORT -> MemorySegment.ofArray((short[]) source);
      case CHAR -> MemorySegment.ofArray((char[]) source);
      case INT -> MemorySegment.ofArray((int[]) source);
      case LONG -> MemorySegment.ofArray((long[]) source);
      case FLOAT -> MemorySegment.ofArray((float[]) source);
      case DOUBLE -> MemorySegment.ofArray((double[]) source);
    };
  }

  private static MemorySegment bytesOf(boolean[] flags) {
    byte[] bytes = new byte[flags.length];
    for (int i = 0; i < flags.length; i++) {
      bytes[i] = (byte) (flags[i] ? 1 : 0);
    }
    return MemorySegment.ofArray(bytes);
  }

  /** Returns how many of these elements a user's segment holds, or throws if it holds others. */
  long countIn(MemorySegment segment) {
    Object base = segment.heapBase().orElse(null);
    if (base != null && !(base instanceof byte[]) && !array.isInstance(base)) {
      throw mismatch(base.getClass().getComponentType());
    }
    if (segment.byteSize() % width != 0) {
      throw new IllegalArgumentException(
          segment.byteSize() + " bytes are no whole number of " + array.getComponentType() + "s");
    }
    return segment.byteSize() / width;
  }

  ClassCastException mismatch(Class<?> primitive) {
    return new ClassCastException(
        "A Buffer<" + box.getSimpleName() + "> does not hold " + primitive + "s");
  }
}
