package ptypes.api.spi;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import ptypes.api.Type;

/**
 * Keeps values of one type in <em>slots</em>: {@link #size()} bytes at any address. Slots hold no
 * nulls. A value can be moved to another slot by copying its bytes, but not duplicated so, since it
 * may own a block.
 *
 * <p>The slot of a number, a {@code Character} or a {@code Boolean} is its bits, as {@link Memory}
 * reads and writes them, so a container may bypass the codec once it has seen {@link #javaType()}.
 * Floating-point bits are those of {@link Double#doubleToLongBits} and {@link
 * Float#floatToIntBits}.
 *
 * @param <T> the class of the values
 */
public interface Codec<T> {
  /** Returns the stored type. */
  Type type();

  /** Returns a class that every value read is an instance of. */
  Class<?> javaType();

  /** Returns the size of a slot in bytes, from 1 to 1,024. */
  int size();

  /** Returns whether slots own nothing and refer to nothing, so need no release and no tracing. */
  boolean isPlain();

  /** Returns whether values can be hashed. All can but containers. */
  boolean isHashable();

  /** Returns whether values can be compared. Structures and containers cannot. */
  boolean isOrdered();

  /**
   * Returns whether {@code value} may be looked for, by hash, equality or order. If not, no slot
   * holds it. Stores nothing.
   *
   * @throws IllegalStateException if it is a stored object whose transaction has ended
   * @throws IllegalArgumentException if it is a stored object of another transaction
   */
  boolean accepts(Memory memory, @Nullable Object value);

  /**
   * Checks a value and returns it in the form to {@linkplain #write write}: a plain collection
   * becomes a new container, for instance. Call this before changing anything, so that a wrong
   * value changes nothing.
   *
   * @throws NullPointerException if it is null
   * @throws ClassCastException if it is of another type
   * @throws IllegalArgumentException if it is a stored object of another transaction
   */
  T prepare(Memory memory, @Nullable Object value);

  /**
   * Returns a prepared value to start from: zero, false, an empty string or array, a new structure
   * or a new container.
   *
   * @throws UnsupportedOperationException if the type has none
   */
  T create(Memory memory);

  /** Returns the value in a slot. */
  T read(Memory memory, long slot);

  /**
   * Hints that the values in the first {@code count} of these slots are about to be read. It
   * {@linkplain Memory#prefetch prefetches} what the slots point to, and may overwrite the array.
   */
  default void prefetch(Memory memory, long[] slots, int count) {}

  /**
   * Returns a stand-in for exactly the value in a slot, for a container that copies, files or
   * compares it for itself. {@link #read} will not do for that: a record's constructor or a
   * plug-in's decoding may change the value, and a program may lack an enum's constant.
   *
   * <p>The stand-in counts as prepared, and outlives the slot. It need not be of {@link
   * #javaType()}, so hand it to this codec alone, and never to a user.
   */
  T verbatim(Memory memory, long slot);

  /** Puts a prepared value in a slot that holds none; its bytes need not be zero. */
  void write(Memory memory, long slot, T value);

  /** Frees what the value in a slot owns. The slot then holds no value. */
  void release(Memory memory, long slot);

  /**
   * Puts a prepared value in a slot that holds one, as {@link #release} and {@link #write} would.
   * It may reuse what the old value owned, and so change fewer pages.
   */
  default void replace(Memory memory, long slot, T value) {
    release(memory, slot);
    write(memory, slot, value);
  }

  /** Returns a hash, good in all 64 bits, of an accepted value. It is part of the file format. */
  long hash(T value, long seed);

  /** Returns the {@link #hash} of the value in a slot. */
  long hashAt(Memory memory, long slot, long seed);

  /** Returns whether a slot holds an accepted value. Arrays are equal by content. */
  boolean equalsAt(Memory memory, long slot, T value);

  /**
   * Returns whether {@code other}, which may be of any class, is the same value as {@code value} by
   * the rule of {@link #equalsAt}: arrays by content, records by component, a {@link ValueType}'s
   * values by their bytes, and containers as they see fit. Needs no transaction.
   */
  boolean isEqual(T value, @Nullable Object other);

  /**
   * Returns a hash code that agrees with {@link #isEqual}. It is the value's own, unless the value
   * does not equal a copy of itself.
   */
  int hashCodeOf(T value);

  /** Returns whether the values' own {@code equals} is known to give what {@link #isEqual} does. */
  boolean agreesWithEquals();

  /** Compares the value in a slot, on the left, with an accepted value. */
  int compareAt(Memory memory, long slot, T value);

  /** Returns the order of {@link #compareAt}, or null if that is the values' natural order. */
  @Nullable Comparator<T> comparator();
}
