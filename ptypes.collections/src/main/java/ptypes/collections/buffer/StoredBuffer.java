package ptypes.collections.buffer;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import ptypes.api.spi.Codec;
import ptypes.api.spi.Container;
import ptypes.api.spi.Memory;
import ptypes.collections.Buffer;

/** A buffer in one transaction. */
final class StoredBuffer implements Buffer<Object>, Container {
  private static final MemorySegment NOTHING = MemorySegment.ofArray(new long[0]).asReadOnly();

  private final Grid grid;
  private final Memory memory;
  private final Element element;
  private final Codec<Object> codec;
  private final long identity;

  StoredBuffer(Grid grid, Element element, Codec<Object> codec, long identity) {
    this.grid = grid;
    this.memory = grid.memory();
    this.element = element;
    this.codec = codec;
    this.identity = identity;
  }

  @Override
  public Memory memory() {
    return memory;
  }

  @Override
  public long state() {
    return grid.state();
  }

  @Override
  @SuppressWarnings("unchecked") // Object stands for T here.
  public Class<Object> elementType() {
    memory.checkReadable();
    return (Class<Object>) element.box;
  }

  @Override
  public long[] shape() {
    return grid.shape();
  }

  @Override
  public long size() {
    return grid.size();
  }

  @Override
  public void reshape(long... shape) {
    memory.checkWritable();
    if (grid.sizeOf(shape) != size() && size() > 0) {
      throw new IllegalArgumentException(
          "The shape " + Arrays.toString(shape) + " does not fit a " + this + ". Use resize(...)");
    }
    grid.resize(shape);
  }

  @Override
  public void resize(long... shape) {
    memory.checkWritable();
    grid.resize(shape);
  }

  @Override
  public long index(long... coordinates) {
    if (coordinates.length != grid.dimensions()) {
      throw new IllegalArgumentException(
          "A " + this + " cannot be indexed by " + Arrays.toString(coordinates));
    }
    long index = 0;
    for (int i = 0; i < coordinates.length; i++) {
      long length = grid.length(i);
      if (coordinates[i] < 0 || coordinates[i] >= length) {
        throw new IndexOutOfBoundsException(
            Arrays.toString(coordinates) + " lies outside a " + this);
      }
      index = index * length + coordinates[i];
    }
    return index;
  }

  @Override
  public MemorySegment view() {
    long size = size();
    return size == 0 ? NOTHING : memory.view(grid.block(), size * element.width);
  }

  @Override
  public void read(long index, MemorySegment target) {
    Objects.checkFromIndexSize(index, element.countIn(target), size());
    if (target.isReadOnly()) {
      throw new IllegalArgumentException("The segment to read into is read-only");
    }
    memory.read(grid.block() + index * element.width, target);
  }

  @Override
  public void write(long index, MemorySegment source) {
    memory.checkWritable();
    Objects.checkFromIndexSize(index, element.countIn(source), size());
    if (source.byteSize() == 0) {
      return;
    }
    // A segment that has ended, or is another thread's, must throw before the change begins.
    byte _ = source.get(ValueLayout.JAVA_BYTE, 0);
    // A part of this buffer's own view may overlap the target, and the write may end it.
    long ownOffset = offsetInView(source);
    long block = grid.writableBlock();
    memory.beginChange();
    if (ownOffset >= 0) {
      memory.copy(block + ownOffset, block + index * element.width, source.byteSize());
    } else {
      memory.write(block + index * element.width, source);
    }
    memory.endChange();
  }

  /** Returns where a segment starts in {@link #view()}, or -1 if it is no part of that. */
  private long offsetInView(MemorySegment segment) {
    if (!segment.isMapped() || !segment.isReadOnly()) {
      return -1;
    }
    MemorySegment view = view();
    return view.scope().equals(segment.scope()) && view.asOverlappingSlice(segment).isPresent()
        ? segment.address() - view.address()
        : -1;
  }

  private long toRead(long index, Element wanted) {
    return offset(index, wanted) + grid.block();
  }

  private long toWrite(long index, Element wanted) {
    memory.checkWritable();
    return offset(index, wanted) + grid.writableBlock();
  }

  private long offset(long index, Element wanted) {
    long size = size();
    if (wanted != element) {
      throw element.mismatch(wanted.array.getComponentType());
    }
    return Objects.checkIndex(index, size) * wanted.width;
  }

  @Override
  public Object get(long index) {
    // Bulk writes may leave any byte in a boolean, which the codec would take for damage.
    return element == Element.BOOLEAN
        ? getBoolean(index)
        : codec.read(memory, toRead(index, element));
  }

  @Override
  public void set(long index, Object value) {
    memory.checkWritable();
    Object prepared = codec.prepare(memory, value);
    codec.write(memory, toWrite(index, element), prepared);
  }

  @Override
  public boolean getBoolean(long index) {
    return memory.getByte(toRead(index, Element.BOOLEAN)) != 0;
  }

  @Override
  public void setBoolean(long index, boolean value) {
    memory.putByte(toWrite(index, Element.BOOLEAN), (byte) (value ? 1 : 0));
  }

  @Override
  public byte getByte(long index) {
    return memory.getByte(toRead(index, Element.BYTE));
  }

  @Override
  public void setByte(long index, byte value) {
    memory.putByte(toWrite(index, Element.BYTE), value);
  }

  @Override
  public short getShort(long index) {
    return memory.getShort(toRead(index, Element.SHORT));
  }

  @Override
  public void setShort(long index, short value) {
    memory.putShort(toWrite(index, Element.SHORT), value);
  }

  @Override
  public char getChar(long index) {
    return (char) memory.getShort(toRead(index, Element.CHAR));
  }

  @Override
  public void setChar(long index, char value) {
    memory.putShort(toWrite(index, Element.CHAR), (short) value);
  }

  @Override
  public int getInt(long index) {
    return memory.getInt(toRead(index, Element.INT));
  }

  @Override
  public void setInt(long index, int value) {
    memory.putInt(toWrite(index, Element.INT), value);
  }

  @Override
  public long getLong(long index) {
    return memory.getLong(toRead(index, Element.LONG));
  }

  @Override
  public void setLong(long index, long value) {
    memory.putLong(toWrite(index, Element.LONG), value);
  }

  @Override
  public float getFloat(long index) {
    return Float.intBitsToFloat(memory.getInt(toRead(index, Element.FLOAT)));
  }

  @Override
  public void setFloat(long index, float value) {
    memory.putInt(toWrite(index, Element.FLOAT), Float.floatToRawIntBits(value));
  }

  @Override
  public double getDouble(long index) {
    return Double.longBitsToDouble(memory.getLong(toRead(index, Element.DOUBLE)));
  }

  @Override
  public void setDouble(long index, double value) {
    memory.putLong(toWrite(index, Element.DOUBLE), Double.doubleToRawLongBits(value));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    memory.checkReadable();
    return other instanceof StoredBuffer that
        && memory.equals(that.memory)
        && identity == that.identity;
  }

  @Override
  public int hashCode() {
    memory.checkReadable();
    return Long.hashCode(identity);
  }

  @Override
  public String toString() {
    return "Buffer<" + element.box.getSimpleName() + ">" + Arrays.toString(shape());
  }
}
