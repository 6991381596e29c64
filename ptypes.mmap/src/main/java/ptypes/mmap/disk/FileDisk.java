package ptypes.mmap.disk;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileChannel.MapMode;
import java.nio.channels.FileLock;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;
import ptypes.mmap.os.Mapper;

/** A real file, reached only through the parts of the JDK that an interrupt cannot close. */
final class FileDisk implements Disk {
  private static final long LOCKED_BYTE = Long.MAX_VALUE - 1;

  private final Path path;
  private final RandomAccessFile file;

  /** The only uninterruptible way to fdatasync. It flushes on the calling thread. */
  private final @Nullable AsynchronousFileChannel flusher;

  private final Object viewLock = new Object();
  private @Nullable FileChannel viewChannel;

  FileDisk(Path path, boolean writable) throws IOException {
    this.path = path;
    this.file = new RandomAccessFile(path.toFile(), writable ? "rw" : "r");
    try {
      this.flusher = writable ? AsynchronousFileChannel.open(path, StandardOpenOption.WRITE) : null;
    } catch (IOException e) {
      file.close();
      throw e;
    }
  }

  @Override
  public long length() throws IOException {
    return file.length();
  }

  @Override
  public synchronized void read(long position, byte[] target) throws IOException {
    file.seek(position);
    file.readFully(target);
  }

  @Override
  public synchronized void write(long position, byte[] source, int length) throws IOException {
    file.seek(position);
    file.write(source, 0, length);
  }

  @Override
  public void writeMapped(MemorySegment mapping, long position, byte[] source, int length) {
    MemorySegment.copy(source, 0, mapping, ValueLayout.JAVA_BYTE, position, length);
  }

  @Override
  public synchronized void grow(long length) throws IOException {
    file.setLength(length);
  }

  @Override
  public void flush(@Nullable MemorySegment mapping) throws IOException {
    if (flusher == null) {
      throw new IOException("the file is open read-only");
    }
    // Elsewhere a file's flush covers its mappings.
    if (mapping != null && FileDisks.WINDOWS) {
      mapping.force();
    }
    flusher.force(false);
  }

  @Override
  public MemorySegment map(long length, Arena arena) throws IOException {
    MapMode mode = flusher == null ? MapMode.READ_ONLY : MapMode.READ_WRITE;
    return Mapper.map(file.getChannel(), mode, 0, length, arena);
  }

  /** A confined arena must be mapped on its own thread, so this risks a channel of its own. */
  @Override
  public MemorySegment view(long position, long length, Arena arena) throws IOException {
    boolean interrupted = false;
    try {
      while (true) {
        interrupted |= Thread.interrupted();
        synchronized (viewLock) {
          if (viewChannel == null) {
            viewChannel = FileChannel.open(path, StandardOpenOption.READ);
          }
          try {
            return viewChannel.map(MapMode.READ_ONLY, position, length, arena);
          } catch (ClosedByInterruptException e) {
            viewChannel = null;
          }
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  @Override
  public @Nullable FileLock tryLock(boolean shared) throws IOException {
    return file.getChannel().tryLock(LOCKED_BYTE, 1, shared);
  }

  @Override
  public void close() throws IOException {
    synchronized (viewLock) {
      try (file;
          flusher) {
        if (viewChannel != null) {
          viewChannel.close();
        }
      }
    }
  }
}
