package ptypes.mmap.disk;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileChannel.MapMode;
import java.nio.channels.FileLock;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import ptypes.mmap.disk.Descriptor.Use;
import ptypes.mmap.os.Mapper;
import ptypes.mmap.os.OperatingSystem;

/** A real file, reached only through the parts of the JDK that an interrupt cannot close. */
final class FileDisk implements Disk {
  private final Descriptor descriptor;
  private final RandomAccessFile file;
  private final Path path;
  private final OperatingSystem system;
  private final Object viewLock = new Object();
  private @Nullable FileChannel viewChannel;
  private boolean closed;

  FileDisk(Path path, boolean writable, OperatingSystem system) throws IOException {
    this.descriptor = Descriptor.open(path, writable ? Use.WRITE_AND_FLUSH : Use.READ, system);
    this.file = descriptor.file();
    this.path = path;
    this.system = system;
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
    try {
      file.seek(position);
      file.write(source, 0, length);
    } catch (IOException e) {
      throw DiskFullException.ifSo(e, path, system);
    }
  }

  @Override
  public void writeMapped(MemorySegment mapping, long position, byte[] source, int length) {
    MemorySegment.copy(source, 0, mapping, ValueLayout.JAVA_BYTE, position, length);
  }

  @Override
  public synchronized void grow(long length) throws IOException {
    try {
      file.setLength(length);
    } catch (IOException e) {
      throw DiskFullException.ifSo(e, path, system);
    }
  }

  @Override
  public synchronized boolean shrink(long length) throws IOException {
    if (!system.canShortenMappedFile()) {
      return false;
    }
    file.setLength(Math.min(length, file.length()));
    return true;
  }

  @Override
  public void flush(@Nullable MemorySegment mapping) throws IOException {
    try {
      if (mapping != null && !system.flushCoversMappings()) {
        system.force(mapping);
      }
      descriptor.flush();
    } catch (IOException e) {
      throw DiskFullException.ifSo(e, path, system);
    }
  }

  @Override
  public MemorySegment map(long length, Arena arena) throws IOException {
    MapMode mode = descriptor.isWritable() ? MapMode.READ_WRITE : MapMode.READ_ONLY;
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
            viewChannel = new Borrower(file.getFD()).getChannel();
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

  /** A channel closes its descriptor through the stream that made it, and this one declines. */
  private static final class Borrower extends FileInputStream {
    Borrower(FileDescriptor descriptor) {
      super(descriptor);
    }

    @Override
    public void close() {}
  }

  @Override
  public @Nullable FileLock tryLock(boolean shared) throws IOException {
    return descriptor.tryLock(shared);
  }

  @Override
  public synchronized void close() throws IOException {
    if (!closed) {
      closed = true;
      descriptor.close();
    }
  }
}
