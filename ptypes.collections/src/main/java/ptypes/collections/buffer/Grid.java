package ptypes.collections.buffer;

import java.util.Arrays;
import ptypes.api.spi.Memory;

/**
 * A buffer's state: its shape and the block of its elements, of whose type it knows the width.
 *
 * <pre>
 * 0 block (8), zero without elements   8 size (8)   16 dimensions (8)   24 their lengths (16 x 8)
 * </pre>
 */
record Grid(Memory memory, long state, int width) {
  private static final int BLOCK = 0;
  private static final int SIZE = 8;
  private static final int DIMENSIONS = 16;
  private static final int LENGTHS = 24;
  private static final int MAX_DIMENSIONS = 16;
  static final int STATE_SIZE = LENGTHS + MAX_DIMENSIONS * Long.BYTES;

  /** Only a block with pages of its own can be viewed. */
  private static final int MIN_BLOCK_SIZE = Memory.PAGE_SIZE;

  long block() {
    return memory.getLong(state + BLOCK);
  }

  /** Returns the block, ready to be written to. There must be elements. */
  long writableBlock() {
    long block = block();
    memory.keepContiguous(block, blockSize(size()));
    return block;
  }

  long blockSize(long size) {
    return Math.max(size * width, MIN_BLOCK_SIZE);
  }

  long size() {
    long size = memory.getLong(state + SIZE);
    if (size < 0 || size > memory.limit() || size * width > memory.limit()) {
      throw memory.corrupt(state, "a buffer claims " + size + " elements");
    }
    return size;
  }

  /** Returns the number of dimensions. State that is all zeros has one, of length zero. */
  int dimensions() {
    long dimensions = memory.getLong(state + DIMENSIONS);
    if (dimensions < 0 || dimensions > MAX_DIMENSIONS) {
      throw memory.corrupt(state, "a buffer claims " + dimensions + " dimensions");
    }
    return Math.max(1, (int) dimensions);
  }

  long length(int dimension) {
    return memory.getLong(lengthAddress(dimension));
  }

  long[] shape() {
    long[] shape = new long[dimensions()];
    for (int i = 0; i < shape.length; i++) {
      shape[i] = length(i);
    }
    if (product(shape) != size()) {
      throw memory.corrupt(state, "a buffer's shape disagrees with its size");
    }
    return shape;
  }

  /** Returns the size of a shape that a user gave. */
  long sizeOf(long[] shape) {
    if (shape.length < 1 || shape.length > MAX_DIMENSIONS) {
      throw new IllegalArgumentException(
          "A buffer has 1 to " + MAX_DIMENSIONS + " dimensions, not " + shape.length);
    }
    long size = product(shape);
    if (size < 0) {
      throw new IllegalArgumentException(
          "The shape " + Arrays.toString(shape) + " is negative or too large");
    }
    return size;
  }

  /** Returns -1 for a shape with a negative length, or whose bytes a long cannot count. */
  private long product(long[] shape) {
    long product = 1;
    for (long length : shape) {
      if (length < 0 || (length > 0 && product > Long.MAX_VALUE / width / length)) {
        return -1;
      }
      product *= length;
    }
    return product;
  }

  /** Takes a new shape, and keeps as many of the leading elements as fit. */
  void resize(long[] shape) {
    long size = sizeOf(shape);
    long oldSize = size();
    memory.beginChange();
    if (size != oldSize) {
      long oldBlock = block();
      memory.putLong(state + BLOCK, size == 0 ? 0 : memory.allocate(blockSize(size)));
      memory.putLong(state + SIZE, size);
      if (size > 0) {
        memory.copy(oldBlock, writableBlock(), Math.min(size, oldSize) * width);
      }
      if (oldSize > 0) {
        memory.free(oldBlock);
      }
    }
    memory.putLong(state + DIMENSIONS, shape.length);
    for (int i = 0; i < MAX_DIMENSIONS; i++) {
      memory.putLong(lengthAddress(i), i < shape.length ? shape[i] : 0);
    }
    memory.endChange();
  }

  private long lengthAddress(int dimension) {
    return state + LENGTHS + (long) dimension * Long.BYTES;
  }
}
