package ptypes.api.codec;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import ptypes.api.Structure;
import ptypes.api.Type;
import ptypes.api.spi.Codec;
import ptypes.api.spi.Memory;

/**
 * Every codec, with the part that only the store calls. The defaults suit a plain value with a
 * natural order.
 */
public abstract class SlotCodec implements Codec<Object> {
  private final Type type;
  private final Class<?> javaType;
  private final int size;

  protected SlotCodec(Type type, Class<?> javaType, int size) {
    this.type = type;
    this.javaType = javaType;
    this.size = size;
  }

  @Override
  public final Type type() {
    return type;
  }

  @Override
  public final Class<?> javaType() {
    return javaType;
  }

  @Override
  public final int size() {
    return size;
  }

  @Override
  public boolean isPlain() {
    return true;
  }

  @Override
  public boolean isHashable() {
    return true;
  }

  @Override
  public boolean isOrdered() {
    return true;
  }

  @Override
  public boolean accepts(Memory memory, @Nullable Object value) {
    return javaType.isInstance(value);
  }

  @Override
  public Object prepare(Memory memory, @Nullable Object value) {
    if (value == null || !accepts(memory, value)) {
      throw wrongValue(value);
    }
    return value;
  }

  protected final RuntimeException wrongValue(@Nullable Object value) {
    return value == null
        ? new NullPointerException("expected " + type + ", found null")
        : wrongType(value instanceof Structure ? value : value.getClass().getTypeName());
  }

  protected final ClassCastException wrongType(Object found) {
    return new ClassCastException("expected " + type + ", found " + found);
  }

  @Override
  public Object create(Memory memory) {
    throw new UnsupportedOperationException(type + " has no value to start from");
  }

  @Override
  public Object verbatim(Memory memory, long slot) {
    return read(memory, slot);
  }

  /** Returns what {@link #verbatim} would, were this prepared value stored. */
  public Object asStored(Memory memory, Object value) {
    return value;
  }

  @Override
  public void release(Memory memory, long slot) {}

  @Override
  public long hashAt(Memory memory, long slot, long seed) {
    return hash(read(memory, slot), seed);
  }

  @Override
  public boolean equalsAt(Memory memory, long slot, Object value) {
    return read(memory, slot).equals(value);
  }

  @Override
  public boolean isEqual(Object value, @Nullable Object other) {
    return value.equals(other);
  }

  @Override
  public int hashCodeOf(Object value) {
    return agreesWithEquals() || twin(value).equals(value)
        ? value.hashCode()
        : Long.hashCode(hash(value, 0));
  }

  @Override
  public boolean agreesWithEquals() {
    return true;
  }

  /** Returns a value as another read of it would: with arrays and plug-ins' objects of its own. */
  protected Object twin(Object value) {
    return value;
  }

  @Override
  public int compareAt(Memory memory, long slot, Object value) {
    return compare(read(memory, slot), value);
  }

  @Override
  public @Nullable Comparator<Object> comparator() {
    return null;
  }

  /** Compares two accepted values. */
  @SuppressWarnings("unchecked") // Codecs whose values are not Comparable override this.
  protected int compare(Object left, Object right) {
    return ((Comparable<Object>) left).compareTo(right);
  }

  /** Reports the blocks and objects that the value in a slot holds. */
  public void trace(Memory memory, long slot, Visitor visitor) {}

  /** Returns whether the bytes of any slot are a value, so that there is nothing to verify. */
  public boolean takesAnyBits() {
    return false;
  }

  /** Throws if the bytes of a slot, which has been traced, are no value. */
  public void verify(Memory memory, long slot) {
    Object _ = read(memory, slot);
  }

  public void copy(Mover mover, long from, long to) {
    mover.bytes(from, to, size);
  }
}
