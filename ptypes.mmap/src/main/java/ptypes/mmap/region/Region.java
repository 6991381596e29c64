package ptypes.mmap.region;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileChannel.MapMode;

/** The memory of a {@code MappedFile}, and the checks on its use. The owner does the locking. */
public abstract sealed class Region permits AnonymousRegion, FileRegion {
  private static final int MAX_ARRAY_LENGTH = Integer.MAX_VALUE - 8;

  private final String name;
  private final MapMode mode;
  private Arena arena;
  private MemorySegment memory;
  private boolean closed;

  Region(String name, MapMode mode, Arena arena, MemorySegment memory) {
    this.name = name;
    this.mode = mode;
    this.arena = arena;
    this.memory = memory;
  }

  @SuppressWarnings("MustBeClosedChecker") // The region that gets the arena closes it.
  static Arena newArena() {
    return Arena.ofShared();
  }

  static void checkPositive(long length) {
    if (length <= 0) {
      throw new IllegalArgumentException("The length of a map must be positive, not " + length);
    }
  }

  /** Returns the length of what is behind the memory. */
  public abstract long size() throws IOException;

  public abstract void resize(long length) throws IOException;

  public final MapMode mode() {
    return mode;
  }

  public final boolean isClosed() {
    return closed;
  }

  public final void checkOpen() {
    if (closed) {
      throw new IllegalStateException("The map of " + name + " is closed");
    }
  }

  public final MemorySegment readable() {
    checkOpen();
    return memory;
  }

  /** Returns all the memory, having checked that it holds a range. */
  public final MemorySegment readable(long start, long count) {
    checkOpen();
    if (start < 0 || count < 0 || count > memory.byteSize() - start) {
      throw new IndexOutOfBoundsException(
          (count == 1 ? "Index " + start : "The range from " + start + " of length " + count)
              + " is outside "
              + this);
    }
    return memory;
  }

  /** Returns all the memory, having checked that a range of it may be written. */
  public final MemorySegment writable(long start, long count) {
    checkOpen();
    if (mode.equals(MapMode.READ_ONLY)) {
      throw new UnsupportedOperationException(
          "Cannot write to " + this + "; open it with Access.WRITE or Access.COPY");
    }
    return readable(start, count);
  }

  public final byte[] copy(long start, long count) {
    MemorySegment source = readable(start, count);
    if (count > MAX_ARRAY_LENGTH) {
      throw new IllegalArgumentException(
          count + " bytes do not fit in an array; read them in parts or through a view");
    }
    byte[] bytes = new byte[(int) count];
    MemorySegment.copy(source, JAVA_BYTE, start, bytes, 0, bytes.length);
    return bytes;
  }

  /** Writes a range to the file, if changes go to one. */
  public void flush(long start, long count) throws IOException {
    readable(start, count);
  }

  /** Frees the old memory for new, or else the new memory if the JDK has the old pinned for I/O. */
  final void replace(Arena nextArena, MemorySegment nextMemory) {
    try {
      arena.close();
    } catch (IllegalStateException pinned) {
      nextArena.close();
      throw pinned;
    }
    arena = nextArena;
    memory = nextMemory;
  }

  public void close() {
    if (!closed) {
      arena.close();
      closed = true;
    }
  }

  @Override
  public final String toString() {
    String state =
        mode.equals(MapMode.READ_ONLY)
            ? "read-only"
            : mode.equals(MapMode.READ_WRITE) ? "writable" : "copy-on-write";
    return "the %s map of %s (%s bytes)"
        .formatted(closed ? "closed" : state, name, memory.byteSize());
  }
}
