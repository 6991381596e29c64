package ptypes.api.codec;

import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import ptypes.api.Type;
import ptypes.api.catalog.Builtins;
import ptypes.api.spi.ValueType;

/**
 * An array of a primitive other than {@code byte}, as the slots of its elements. So two arrays have
 * the same bytes when {@link Arrays#equals} takes them for equal.
 */
final class ArrayType<T> implements ValueType<T> {
  private static final int MAX_BYTES = Integer.MAX_VALUE - 8;

  private final Class<T> javaType;
  private final int width;

  private ArrayType(Class<T> javaType) {
    this.javaType = javaType;
    this.width =
        ValueCodecs.builtin(Type.of(javaType.componentType().getName()).boxed().name()).size();
  }

  static SlotCodec codec(String name) {
    return new ValueCodec<>(new ArrayType<>(Builtins.classOf(name)));
  }

  @Override
  public String name() {
    return javaType.getSimpleName();
  }

  @Override
  public Class<T> javaType() {
    return javaType;
  }

  @Override
  public byte[] encode(T array) {
    int length = Array.getLength(array);
    if (length > MAX_BYTES / width) {
      throw new IllegalArgumentException(
          "A stored %s holds at most %d elements, and this one has %d. Use a Buffer"
              .formatted(name(), MAX_BYTES / width, length));
    }
    ByteBuffer bytes = ByteBuffer.allocate(length * width).order(ByteOrder.LITTLE_ENDIAN);
    switch (array) {
      case short[] shorts -> bytes.asShortBuffer().put(shorts);
      case char[] chars -> bytes.asCharBuffer().put(chars);
      case int[] ints -> bytes.asIntBuffer().put(ints);
      case long[] longs -> bytes.asLongBuffer().put(longs);
      case float[] floats -> {
        for (float each : floats) {
          bytes.putInt(Float.floatToIntBits(each));
        }
      }
      case double[] doubles -> {
        for (double each : doubles) {
          bytes.putLong(Double.doubleToLongBits(each));
        }
      }
      default -> {
        for (boolean each : (boolean[]) array) {
          bytes.put((byte) (each ? 1 : 0));
        }
      }
    }
    return bytes.array();
  }

  @Override
  public T decode(byte[] stored) {
    if (stored.length % width != 0) {
      throw new IllegalArgumentException("it has " + stored.length + " bytes");
    }
    ByteBuffer bytes = ByteBuffer.wrap(stored).order(ByteOrder.LITTLE_ENDIAN);
    Object array = Array.newInstance(javaType.componentType(), stored.length / width);
    switch (array) {
      case short[] shorts -> bytes.asShortBuffer().get(shorts);
      case char[] chars -> bytes.asCharBuffer().get(chars);
      case int[] ints -> bytes.asIntBuffer().get(ints);
      case long[] longs -> bytes.asLongBuffer().get(longs);
      case float[] floats -> bytes.asFloatBuffer().get(floats);
      case double[] doubles -> bytes.asDoubleBuffer().get(doubles);
      default -> {
        boolean[] truths = (boolean[]) array;
        for (int i = 0; i < truths.length; i++) {
          truths[i] = Objects.checkIndex(stored[i], 2) == 1;
        }
      }
    }
    return javaType.cast(array);
  }

  @Override
  public Optional<Comparator<T>> order() {
    return Optional.of(ArrayType::compare);
  }

  private static int compare(Object left, Object right) {
    return switch (left) {
      case short[] shorts -> Arrays.compare(shorts, (short[]) right);
      case char[] chars -> Arrays.compare(chars, (char[]) right);
      case int[] ints -> Arrays.compare(ints, (int[]) right);
      case long[] longs -> Arrays.compare(longs, (long[]) right);
      case float[] floats -> Arrays.compare(floats, (float[]) right);
      case double[] doubles -> Arrays.compare(doubles, (double[]) right);
      default -> Arrays.compare((boolean[]) left, (boolean[]) right);
    };
  }
}
