package ptypes.mmap.region;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;

/** A map seen as a channel of fixed size, with a position of its own. */
public final class ChannelView implements SeekableByteChannel {
  private final View view;
  private long position;
  private boolean closed;

  public ChannelView(View view) {
    this.view = view;
  }

  @Override
  public int read(ByteBuffer destination) throws IOException {
    synchronized (view.owner()) {
      long remaining = size() - position;
      if (remaining <= 0) {
        return destination.hasRemaining() ? -1 : 0;
      }
      int count = (int) Math.min(remaining, destination.remaining());
      MemorySegment.copy(view.memory(), position, MemorySegment.ofBuffer(destination), 0, count);
      return advance(destination, count);
    }
  }

  @Override
  public int write(ByteBuffer source) throws IOException {
    synchronized (view.owner()) {
      checkWritable();
      int count = source.remaining();
      if (count == 0) {
        return 0;
      } else if (count > size() - position) {
        throw new IOException(
            count + " bytes at " + position + " do not fit in " + view.owner() + "; resize it");
      }
      MemorySegment.copy(MemorySegment.ofBuffer(source), 0, view.memory(), position, count);
      return advance(source, count);
    }
  }

  @Override
  public long position() throws IOException {
    synchronized (view.owner()) {
      checkOpen();
      return position;
    }
  }

  @Override
  public SeekableByteChannel position(long newPosition) throws IOException {
    synchronized (view.owner()) {
      checkOpen();
      position = notNegative(newPosition);
      return this;
    }
  }

  @Override
  public long size() throws IOException {
    checkOpen();
    return view.memory().byteSize();
  }

  @Override
  public SeekableByteChannel truncate(long size) throws IOException {
    synchronized (view.owner()) {
      checkWritable();
      if (notNegative(size) < size()) {
        throw new IOException("A view cannot shorten " + view.owner() + "; resize it");
      }
      position = Math.min(position, size);
      return this;
    }
  }

  @Override
  public boolean isOpen() {
    synchronized (view.owner()) {
      return !closed && view.isValid();
    }
  }

  @Override
  public void close() {
    synchronized (view.owner()) {
      closed = true;
    }
  }

  private int advance(ByteBuffer buffer, int count) {
    buffer.position(buffer.position() + count);
    position += count;
    return count;
  }

  private static long notNegative(long value) {
    if (value < 0) {
      throw new IllegalArgumentException("A position or size cannot be " + value);
    }
    return value;
  }

  private void checkOpen() throws ClosedChannelException {
    if (!isOpen()) {
      throw new ClosedViewException(view.isValid() ? "This view is closed" : view.whyInvalid());
    }
  }

  private void checkWritable() throws ClosedChannelException {
    checkOpen();
    if (view.memory().isReadOnly()) {
      throw new NonWritableChannelException();
    }
  }

  /** The exception that a channel owes its callers, which by itself cannot carry a message. */
  private static final class ClosedViewException extends ClosedChannelException {
    private static final long serialVersionUID = 1;

    private final String message;

    ClosedViewException(String message) {
      this.message = message;
    }

    @Override
    public String getMessage() {
      return message;
    }
  }
}
