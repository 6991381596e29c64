package ptypes.collections.buffer;

import java.lang.foreign.MemorySegment;
import java.util.Optional;
import ptypes.api.spi.Codec;
import ptypes.api.spi.Container;
import ptypes.api.spi.ContainerFormat;
import ptypes.api.spi.Copier;
import ptypes.api.spi.Erasure;
import ptypes.api.spi.Memory;
import ptypes.api.spi.Tracer;

/** The format of the buffers of one element type. {@link Grid} draws the bytes. */
final class BufferFormat implements ContainerFormat {
  private final Element element;
  private final Codec<Object> codec;

  BufferFormat(Element element, Codec<Object> codec) {
    this.element = element;
    this.codec = codec;
  }

  private Grid grid(Memory memory, long state) {
    return new Grid(memory, state, element.width);
  }

  @Override
  public int stateSize() {
    return Grid.STATE_SIZE;
  }

  @Override
  public Container open(Memory memory, long state) {
    return new StoredBuffer(grid(memory, state), element, codec, state);
  }

  @Override
  public Container openUnwritten(Memory memory, long state, long identity) {
    return new StoredBuffer(grid(memory, state), element, codec, identity);
  }

  @Override
  public boolean fill(Container empty, Object source) {
    MemorySegment bytes = element.bytesOf(source);
    if (bytes != null) {
      StoredBuffer buffer = (StoredBuffer) empty;
      buffer.resize(element.countIn(bytes));
      buffer.write(0, bytes);
    }
    return bytes != null;
  }

  @Override
  public void trace(Memory memory, long state, Tracer tracer) {
    Grid grid = grid(memory, state);
    if (grid.size() > 0) {
      tracer.block(grid.block(), grid.blockSize(grid.size()));
    }
  }

  @Override
  public void check(Memory memory, long state) {
    Grid grid = grid(memory, state);
    if ((grid.sizeOf(grid.shape()) == 0) != (grid.block() == 0)) {
      throw memory.corrupt(state, "a buffer's block disagrees with its size");
    }
  }

  /** A buffer that changes its size moves to a new block, so nothing lies beyond its end. */
  @Override
  public Optional<Erasure> erasure() {
    return Optional.of(Erasure.NOTHING);
  }

  @Override
  public void copy(Copier copier, long from, long to) {
    Grid source = grid(copier.source(), from);
    Grid target = grid(copier.target(), to);
    target.resize(source.shape());
    if (source.size() > 0) {
      copier.bytes(source.block(), target.writableBlock(), source.size() * element.width);
    }
  }
}
