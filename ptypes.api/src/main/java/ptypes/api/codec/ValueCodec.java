package ptypes.api.codec;

import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import ptypes.api.CorruptStorageException;
import ptypes.api.Type;
import ptypes.api.spi.Memory;
import ptypes.api.spi.ValueType;

/** The values of a {@link ValueType}, stored as the bytes that it gives. */
final class ValueCodec<T> extends BlobCodec {
  private final ValueType<T> valueType;
  private final @Nullable Comparator<T> order;

  ValueCodec(ValueType<T> valueType) {
    super(Type.of(valueType.name()), valueType.javaType());
    this.valueType = valueType;
    this.order = valueType.order().orElse(null);
  }

  /** Stored bytes, which are decoded only for the plug-in's order. */
  @SuppressWarnings("ComparableType") // It stands for a value in the value's natural order.
  private final class Verbatim implements Comparable<Object> {
    private final Memory memory;
    private final long place;
    private final byte[] bytes;
    private @Nullable Object decoded;

    Verbatim(Memory memory, long place, byte[] bytes) {
      this.memory = memory;
      this.place = place;
      this.bytes = bytes;
    }

    Object value() {
      if (decoded == null) {
        decoded = decode(memory, bytes, place);
      }
      return decoded;
    }

    @Override
    public int compareTo(Object other) {
      return compare(this, other);
    }

    @Override
    public String toString() {
      String inBrackets = Arrays.deepToString(new Object[] {value()});
      return inBrackets.substring(1, inBrackets.length() - 1);
    }
  }

  private T cast(Object value) {
    return valueType
        .javaType()
        .cast(value instanceof ValueCodec<?>.Verbatim verbatim ? verbatim.value() : value);
  }

  private byte[] encode(Object value) {
    return value instanceof ValueCodec<?>.Verbatim verbatim
        ? verbatim.bytes
        : valueType.encode(cast(value));
  }

  @Override
  public boolean isOrdered() {
    return order != null;
  }

  @Override
  public Object create(Memory memory) {
    Class<?> element = javaType().componentType();
    return element == null ? super.create(memory) : Array.newInstance(element, 0);
  }

  @Override
  public Object prepare(Memory memory, @Nullable Object value) {
    Object accepted = super.prepare(memory, value);
    // A plug-in that refuses the value must do so now, before anything has changed.
    byte[] _ = encode(accepted);
    return accepted;
  }

  @Override
  public Object decode(Memory memory, long word) {
    return decode(memory, bytes(memory, word), Blobs.block(word));
  }

  @Override
  public Object read(Memory memory, long slot) {
    return decode(memory, bytes(memory, word(memory, slot)), slot);
  }

  @Override
  public Object verbatim(Memory memory, long slot) {
    return new Verbatim(memory, slot, bytes(memory, word(memory, slot)));
  }

  private Object decode(Memory memory, byte[] bytes, long place) {
    try {
      return valueType.decode(bytes);
    } catch (RuntimeException e) {
      CorruptStorageException damage = memory.corrupt(place, "a " + type() + " is not one: " + e);
      damage.initCause(e);
      throw damage;
    }
  }

  @Override
  public void verify(Memory memory, long slot) {
    Object _ = read(memory, slot);
  }

  @Override
  public Object asStored(Memory memory, Object value) {
    return new Verbatim(memory, 0, encode(value));
  }

  @Override
  public void write(Memory memory, long slot, Object value) {
    memory.putLong(slot, Blobs.write(memory, encode(value)));
  }

  @Override
  public void replace(Memory memory, long slot, Object value) {
    replaceBytes(memory, slot, encode(value));
  }

  @Override
  public long hash(Object value, long seed) {
    return Blobs.hash(encode(value), seed);
  }

  @Override
  public boolean equalsAt(Memory memory, long slot, Object value) {
    return Blobs.compare(memory, word(memory, slot), encode(value)) == 0;
  }

  @Override
  public boolean isEqual(Object value, @Nullable Object other) {
    return other != null
        && javaType().isInstance(other)
        && Arrays.equals(valueType.encode(cast(value)), valueType.encode(cast(other)));
  }

  @Override
  public boolean agreesWithEquals() {
    return false;
  }

  @Override
  protected Object twin(Object value) {
    return valueType.decode(valueType.encode(cast(value)));
  }

  @Override
  protected int compare(Object left, Object right) {
    return order == null
        ? Arrays.compareUnsigned(encode(left), encode(right))
        : order.compare(cast(left), cast(right));
  }

  @Override
  public int compareAt(Memory memory, long slot, Object value) {
    return compare(order == null ? verbatim(memory, slot) : read(memory, slot), value);
  }

  @Override
  public @Nullable Comparator<Object> comparator() {
    return Comparator.naturalOrder().equals(order) ? null : this::compare;
  }
}
