package ptypes.mmap;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import ptypes.mmap.MappedFile.Access;

/** The memory of a {@link MappedFile}, and the checks on its use. The owner does the locking. */
abstract sealed class Mapping permits AnonymousMapping, FileMapping {
  private static final int MAX_ARRAY_LENGTH = Integer.MAX_VALUE - 8;

  private final String name;
  private final Access access;
  private Arena arena;
  private MemorySegment memory;
  private boolean closed;

  Mapping(String name, Access access, Arena arena, MemorySegment memory) {
    this.name = name;
    this.access = access;
    this.arena = arena;
    this.memory = memory;
  }

  @SuppressWarnings("MustBeClosedChecker") // The mapping that gets the arena closes it.
  static Arena newArena() {
    return Arena.ofShared();
  }

  static void checkPositive(long length) {
    if (length <= 0) {
      throw new IllegalArgumentException("The length of a map must be positive, not " + length);
    }
  }

  /** Returns the length of what is behind the memory. */
  abstract long size() throws IOException;

  abstract void resize(long length) throws IOException;

  final Access access() {
    return access;
  }

  final boolean isClosed() {
    return closed;
  }

  final void checkOpen() {
    if (closed) {
      throw new IllegalStateException("The map of " + name + " is closed");
    }
  }

  final MemorySegment readable() {
    checkOpen();
    return memory;
  }

  /** Returns all the memory, having checked that it holds a range. */
  final MemorySegment readable(long start, long count) {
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
  final MemorySegment writable(long start, long count) {
    checkOpen();
    if (access == Access.READ) {
      throw new UnsupportedOperationException(
          "Cannot write to " + this + "; open it with Access.WRITE or Access.COPY");
    }
    return readable(start, count);
  }

  final byte[] copy(long start, long count) {
    MemorySegment source = readable(start, count);
    if (count > MAX_ARRAY_LENGTH) {
      throw new IllegalArgumentException(
          count + " bytes do not fit in an array; read them in parts or through a view");
    }
    byte[] bytes = new byte[(int) count];
    MemorySegment.copy(source, JAVA_BYTE, start, bytes, 0, bytes.length);
    return bytes;
  }

  final void flush(long start, long count) throws IOException {
    MemorySegment range = readable(start, count).asSlice(start, count);
    if (access == Access.WRITE && range.isMapped() && count > 0) {
      try {
        range.force();
      } catch (UncheckedIOException e) {
        throw new IOException("Cannot flush " + this + ": " + e.getMessage(), e);
      }
    }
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

  void close() {
    if (!closed) {
      arena.close();
      closed = true;
    }
  }

  @Override
  public final String toString() {
    String state =
        switch (access) {
          case READ -> "read-only";
          case WRITE -> "writable";
          case COPY -> "copy-on-write";
        };
    return "the %s map of %s (%s bytes)"
        .formatted(closed ? "closed" : state, name, memory.byteSize());
  }
}
