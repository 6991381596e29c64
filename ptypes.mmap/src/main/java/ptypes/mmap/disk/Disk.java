package ptypes.mmap.disk;

import java.io.Closeable;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileLock;
import org.jspecify.annotations.Nullable;

/**
 * An open file. No method reacts to an interrupt or clears it. A lack of room is a {@link
 * DiskFullException}.
 */
public interface Disk extends Closeable {
  long length() throws IOException;

  /** Fills {@code target}, or throws {@code EOFException}. */
  void read(long position, byte[] target) throws IOException;

  /** Writes the first {@code length} bytes with a system call, which reports a full disk. */
  void write(long position, byte[] source, int length) throws IOException;

  /** Writes without a system call. Only for blocks that were written before. */
  void writeMapped(MemorySegment mapping, long position, byte[] source, int length)
      throws IOException;

  /** Lengthens the file, without allocating its blocks. */
  void grow(long length) throws IOException;

  /**
   * Shortens the file. Mappings stay open, but must not be touched beyond the new end.
   *
   * @return false, with nothing changed, if the system cannot shorten a file that is mapped
   */
  boolean shrink(long length) throws IOException;

  /**
   * Makes the length and all earlier writes durable, those made through {@code mapping} too. Other
   * threads may write and grow the file meanwhile, and do not wait.
   */
  void flush(@Nullable MemorySegment mapping) throws IOException;

  /** Maps the start of the file into a shared arena, writable if the file is. */
  MemorySegment map(long length, Arena arena) throws IOException;

  /** Maps a range read-only into an arena that is confined to this thread. */
  MemorySegment view(long position, long length, Arena arena) throws IOException;

  /**
   * Locks a byte that no file reaches, or returns null if that conflicts with a lock on it. A
   * shared lock is not to be released: it ends when this JVM has the file open no more.
   */
  @Nullable FileLock tryLock(boolean shared) throws IOException;
}
