package ptypes.collections.element;

import java.util.Arrays;
import java.util.Collection;
import org.jspecify.annotations.Nullable;
import ptypes.api.spi.Codec;
import ptypes.api.spi.Memory;

/**
 * A codec as a collection uses it. Longs and integers bypass it: one call site serves every
 * collection in a program, so a call through the codec would seldom be inlined.
 */
public final class Elements<T> {
  private final Codec<T> codec;
  private final boolean longs;
  private final boolean ints;
  private final boolean plain;

  public Elements(Codec<T> codec) {
    this.codec = codec;
    longs = codec.javaType() == Long.class;
    ints = codec.javaType() == Integer.class;
    plain = codec.isPlain();
  }

  public Codec<T> codec() {
    return codec;
  }

  public boolean isPlain() {
    return plain;
  }

  /** Returns whether the values are longs or integers, which {@link #box} makes from their bits. */
  public boolean areNumbers() {
    return longs || ints;
  }

  public boolean areLongs() {
    return longs;
  }

  @SuppressWarnings("unchecked") // T is the codec's class.
  public T box(long number) {
    return longs ? (T) Long.valueOf(number) : (T) Integer.valueOf((int) number);
  }

  /** Checks a value and returns it as it will be stored; see {@link Codec#prepare}. */
  @SuppressWarnings("unchecked") // T is the class that was tested for.
  public T prepare(Memory memory, @Nullable Object value) {
    return (longs && value instanceof Long) || (ints && value instanceof Integer)
        ? (T) value
        : codec.prepare(memory, value);
  }

  /** Returns a prepared copy of {@code values}, which may be a view of what is about to change. */
  @SuppressWarnings("unchecked") // The array never leaves code that is generic in T.
  public T[] prepareAll(Memory memory, Collection<?> values) {
    Object[] given = values.toArray();
    Object[] prepared = new Object[given.length];
    for (int i = 0; i < given.length; i++) {
      prepared[i] = prepare(memory, given[i]);
    }
    return (T[]) prepared;
  }

  @SuppressWarnings("unchecked") // T is the codec's class.
  public T read(Memory memory, long slot) {
    if (longs) {
      return (T) Long.valueOf(memory.getLong(slot));
    }
    return ints ? (T) Integer.valueOf(memory.getInt(slot)) : codec.read(memory, slot);
  }

  /** Puts a prepared value in a slot that holds none. */
  public void write(Memory memory, long slot, T value) {
    if (longs) {
      memory.putLong(slot, (Long) value);
    } else if (ints) {
      memory.putInt(slot, (Integer) value);
    } else {
      codec.write(memory, slot, value);
    }
  }

  public void release(Memory memory, long slot) {
    if (!plain) {
      codec.release(memory, slot);
    }
  }

  /** Puts a prepared value in a slot that holds one, as one change. */
  public void replace(Memory memory, long slot, T value) {
    if (areNumbers()) {
      write(memory, slot, value);
      return;
    }
    memory.beginChange();
    codec.replace(memory, slot, value);
    memory.endChange();
  }

  /** Returns whether a slot holds {@code value}, which may be null or of any class. */
  @SuppressWarnings("unchecked") // The codec has accepted the value.
  public boolean matches(Memory memory, long slot, @Nullable Object value) {
    if (!codec.isHashable()) {
      // Collections are equal by content, also to plain ones.
      return codec.read(memory, slot).equals(value);
    }
    return value != null && codec.accepts(memory, value) && codec.equalsAt(memory, slot, (T) value);
  }

  /** Returns a value as text, and a byte array as its contents. */
  public static String textOf(Object value) {
    return value instanceof byte[] bytes ? Arrays.toString(bytes) : value.toString();
  }
}
