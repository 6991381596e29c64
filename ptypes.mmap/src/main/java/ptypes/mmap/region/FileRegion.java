package ptypes.mmap.region;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileChannel.MapMode;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import ptypes.mmap.os.FileNames;
import ptypes.mmap.os.Mapper;
import ptypes.mmap.os.OperatingSystem;

/** Part of a file. It is held as a {@link RandomAccessFile}, which an interrupt does not close. */
public final class FileRegion extends Region {
  private final RandomAccessFile file;
  private final long offset;
  private final boolean shared;
  private final OperatingSystem system;

  private FileRegion(Request request, RandomAccessFile file, Arena arena, MemorySegment memory) {
    super(request.path().toString(), request.mode(), arena, memory);
    this.file = file;
    this.offset = request.offset();
    this.shared = request.shared();
    this.system = request.system();
  }

  public static FileRegion open(
      Path path, MapMode mode, long offset, long length, OperatingSystem system)
      throws IOException {
    return open(new Request(path, mode, offset, length, /* shared= */ false, system));
  }

  /** Maps a file that must keep its length, because other processes rely on it. */
  static FileRegion openShared(Path path, long length, OperatingSystem system) throws IOException {
    return open(new Request(path, MapMode.READ_WRITE, 0, length, /* shared= */ true, system));
  }

  public static FileRegion create(Path path, long length, OperatingSystem system)
      throws IOException {
    checkMappable(path);
    checkPositive(length);
    Files.createFile(path);
    try {
      try (RandomAccessFile file = FileNames.open(path, true)) {
        file.setLength(length);
      }
      return open(path, MapMode.READ_WRITE, 0, length, system);
    } catch (IOException | RuntimeException e) {
      Files.deleteIfExists(path);
      throw e;
    }
  }

  private static FileRegion open(Request request) throws IOException {
    Path path = request.path();
    checkMappable(path);
    // Opening would wait for ever on a named pipe.
    if (!Files.readAttributes(path, BasicFileAttributes.class).isRegularFile()) {
      throw request.refusal("only a regular file can be mapped");
    }
    boolean writable =
        request.mode().equals(MapMode.READ_WRITE)
            || (request.mode().equals(MapMode.PRIVATE) && Files.isWritable(path));
    RandomAccessFile file = FileNames.open(path, writable);
    Arena arena = newArena();
    try {
      return new FileRegion(request, file, arena, map(request, file, writable, arena));
    } catch (IOException | RuntimeException | Error e) {
      try (file;
          arena) {
        throw e;
      }
    }
  }

  private static void checkMappable(Path path) throws FileSystemException {
    if (!path.getFileSystem().equals(FileSystems.getDefault())) {
      throw new FileSystemException(
          path.toUri().toString(), null, "only a file of the default file system can be mapped");
    }
  }

  private static MemorySegment map(
      Request request, RandomAccessFile file, boolean writable, Arena arena) throws IOException {
    long length = request.lengthIn(file.length());
    if (request.mode().equals(MapMode.PRIVATE) && !writable) {
      // The JDK maps privately only what it may write, so the copy is made at once.
      try (Arena brief = Arena.ofShared()) {
        return arena
            .allocate(length, Long.BYTES)
            .copyFrom(
                Mapper.map(file.getChannel(), MapMode.READ_ONLY, request.offset(), length, brief));
      }
    }
    return Mapper.map(file.getChannel(), request.mode(), request.offset(), length, arena);
  }

  @Override
  public long size() throws IOException {
    checkOpen();
    return file.length();
  }

  @Override
  public void flush(long start, long count) throws IOException {
    MemorySegment range = readable(start, count).asSlice(start, count);
    try {
      if (mode().equals(MapMode.READ_WRITE)) {
        system.force(range);
      }
    } catch (IOException e) {
      throw new IOException("Cannot flush " + this + ": " + e.getMessage(), e);
    }
  }

  /** Maps anew before it unmaps, and cuts the file last, so that a failure loses nothing. */
  @Override
  public void resize(long length) throws IOException {
    checkResizable(length);
    long oldSize = file.length();
    long oldEnd = offset + readable().byteSize();
    long newEnd = offset + length;
    try {
      remap(length);
    } catch (IOException | RuntimeException e) {
      if (newEnd > oldSize && file.length() == newEnd) {
        file.setLength(oldSize); // Mapping had grown the file.
      }
      throw e;
    }
    if (newEnd < oldSize && oldSize <= oldEnd) {
      shorten(length);
    }
  }

  private void remap(long length) throws IOException {
    Arena arena = newArena();
    replace(arena, Mapper.map(file.getChannel(), MapMode.READ_WRITE, offset, length, arena));
  }

  private void shorten(long length) throws IOException {
    if (system.canShortenMappedFile()) {
      file.setLength(offset + length);
      return;
    }
    remap(0);
    try {
      file.setLength(offset + length);
    } finally {
      remap(length);
    }
  }

  private void checkResizable(long length) {
    checkOpen();
    if (shared || !mode().equals(MapMode.READ_WRITE)) {
      String reason = shared ? "other processes rely on its length" : "that needs Access.WRITE";
      throw new UnsupportedOperationException("Cannot resize " + this + ": " + reason);
    }
    checkPositive(length);
    if (length > Long.MAX_VALUE - offset) {
      throw new IllegalArgumentException("No file can hold " + length + " bytes after " + offset);
    }
  }

  @Override
  public void close() {
    super.close();
    try {
      file.close();
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot close " + this, e);
    }
  }

  private record Request(
      Path path, MapMode mode, long offset, long length, boolean shared, OperatingSystem system) {
    Request {
      if (offset < 0 || length < 0) {
        throw new IllegalArgumentException(
            "Neither the offset (" + offset + ") nor the length (" + length + ") may be negative");
      }
    }

    /** Returns how many bytes to map. The JDK would silently grow a file that is too short. */
    long lengthIn(long fileSize) throws FileSystemException {
      if (fileSize == 0) {
        throw refusal("cannot map an empty file");
      } else if (offset >= fileSize || length > fileSize - offset) {
        String wanted = length == 0 ? "" : length + " bytes ";
        throw refusal(
            "cannot map " + wanted + "from offset " + offset + " of " + fileSize + " bytes");
      }
      return length == 0 ? fileSize - offset : length;
    }

    FileSystemException refusal(String reason) {
      return new FileSystemException(path.toString(), null, reason);
    }
  }
}
