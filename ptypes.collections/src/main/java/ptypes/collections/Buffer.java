package ptypes.collections;

import java.lang.foreign.MemorySegment;

/**
 * A stored array of primitives with any number of dimensions, which can be read where it lies in
 * the file. It may be larger than 2 GiB, and larger than memory.
 *
 * {@snippet :
 * Buffer<Double> heights = tx.root().heights();
 * heights.reshape(480, 640);
 * heights.setDouble(heights.index(10, 20), 8848.0);
 * MemorySegment all = heights.view();
 * }
 *
 * <p>A buffer starts empty, with the shape {@code [0]}. Its elements are little-endian and lie in
 * row-major order: the last coordinate changes fastest. An <em>index</em> counts elements in that
 * order, and one that is out of range is an {@link IndexOutOfBoundsException}. The accessors that
 * are named after a primitive box nothing, and throw {@link ClassCastException} on a buffer of
 * another type.
 *
 * <p>A buffer is kept in one piece, so <b>the first write in a transaction copies all of it</b>.
 * Further writes in that transaction are cheap.
 *
 * <p>Two buffers are equal if they are the same stored object. A buffer and its views belong to one
 * transaction and its thread.
 *
 * @param <T> the box of the elements' primitive type, such as {@code Double}
 */
public interface Buffer<T> {
  /** Returns the class of {@code T}. */
  Class<T> elementType();

  /** Returns the length of each dimension, in a new array. */
  long[] shape();

  /** Returns the number of elements, which is the product of the shape. */
  long size();

  /**
   * Gives an empty buffer its shape, filled with zeros, or arranges the elements of any other in a
   * new shape of the same size without moving them.
   *
   * @param shape the lengths of 1 to 16 dimensions
   * @throws IllegalArgumentException if there is no such shape, or the buffer has elements and
   *     their number would change
   */
  void reshape(long... shape);

  /**
   * Gives the buffer a shape of any size. Elements keep their indexes; those past the new end are
   * dropped and new ones are zero. So a change of the first dimension alone drops or adds rows.
   *
   * @param shape the lengths of 1 to 16 dimensions
   * @throws IllegalArgumentException if there is no such shape
   */
  void resize(long... shape);

  /**
   * Returns the index of the element at these coordinates.
   *
   * @throws IllegalArgumentException unless there is one coordinate for each dimension
   * @throws IndexOutOfBoundsException if one lies outside its dimension
   */
  long index(long... coordinates);

  /**
   * Returns all elements as a read-only segment, without copying them. It ends with the
   * transaction, and sooner if the buffer changes size or is first written to; a segment that has
   * ended throws {@link IllegalStateException}.
   */
  MemorySegment view();

  /**
   * Fills {@code target} with the elements from {@code index} on. For an array, pass {@code
   * MemorySegment.ofArray(array)}.
   *
   * @throws IllegalArgumentException if it is read-only or ends in the middle of an element
   * @throws ClassCastException if it wraps an array of neither bytes nor this buffer's type
   */
  void read(long index, MemorySegment target);

  /**
   * Replaces the elements from {@code index} on with all of {@code source}.
   *
   * @throws IllegalArgumentException if it ends in the middle of an element
   * @throws ClassCastException if it wraps an array of neither bytes nor this buffer's type
   */
  void write(long index, MemorySegment source);

  /** Reads an element of any type, in its box. */
  T get(long index);

  /** Writes an element of any type, from its box. */
  void set(long index, T value);

  /** Reads an element of a {@code Buffer<Boolean>}: one byte, true unless it is zero. */
  boolean getBoolean(long index);

  /** Writes an element of a {@code Buffer<Boolean>}. */
  void setBoolean(long index, boolean value);

  /** Reads an element of a {@code Buffer<Byte>}. */
  byte getByte(long index);

  /** Writes an element of a {@code Buffer<Byte>}. */
  void setByte(long index, byte value);

  /** Reads an element of a {@code Buffer<Short>}. */
  short getShort(long index);

  /** Writes an element of a {@code Buffer<Short>}. */
  void setShort(long index, short value);

  /** Reads an element of a {@code Buffer<Character>}. */
  char getChar(long index);

  /** Writes an element of a {@code Buffer<Character>}. */
  void setChar(long index, char value);

  /** Reads an element of a {@code Buffer<Integer>}. */
  int getInt(long index);

  /** Writes an element of a {@code Buffer<Integer>}. */
  void setInt(long index, int value);

  /** Reads an element of a {@code Buffer<Long>}. */
  long getLong(long index);

  /** Writes an element of a {@code Buffer<Long>}. */
  void setLong(long index, long value);

  /** Reads an element of a {@code Buffer<Float>}. */
  float getFloat(long index);

  /** Writes an element of a {@code Buffer<Float>}. */
  void setFloat(long index, float value);

  /** Reads an element of a {@code Buffer<Double>}. */
  double getDouble(long index);

  /** Writes an element of a {@code Buffer<Double>}. */
  void setDouble(long index, double value);
}
