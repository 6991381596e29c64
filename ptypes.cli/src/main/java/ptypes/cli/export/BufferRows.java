package ptypes.cli.export;

import java.util.Iterator;
import java.util.stream.LongStream;
import ptypes.api.Type;
import ptypes.collections.Buffer;

/** One dimension of a buffer, whose elements are the next dimension, or the values in the last. */
final class BufferRows implements Iterable<Object> {
  private final Buffer<?> buffer;
  private final Type valueType;
  private final long[] shape;
  private final int dimension;

  /** How many rows of this dimension come before this one in the buffer. */
  private final long position;

  BufferRows(Buffer<?> buffer, Type valueType) {
    this(buffer, valueType, buffer.shape(), 0, 0);
  }

  private BufferRows(Buffer<?> buffer, Type valueType, long[] shape, int dimension, long position) {
    this.buffer = buffer;
    this.valueType = valueType;
    this.shape = shape;
    this.dimension = dimension;
    this.position = position;
  }

  long size() {
    return shape[dimension];
  }

  Object get(long index) {
    long inner = position * size() + index;
    if (dimension == shape.length - 1) {
      return buffer.get(inner);
    }
    BufferRows row = new BufferRows(buffer, valueType, shape, dimension + 1, inner);
    return new Node.Elements(Node.NO_ID, row, valueType);
  }

  @Override
  public Iterator<Object> iterator() {
    return LongStream.range(0, size()).mapToObj(this::get).iterator();
  }
}
