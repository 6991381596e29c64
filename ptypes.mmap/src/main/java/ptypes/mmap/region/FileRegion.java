package ptypes.mmap;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileChannel.MapMode;
import java.nio.file.AccessMode;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import ptypes.mmap.MappedFile.Access;
import ptypes.mmap.os.Mapper;

/** Part of a file. It is held as a {@link RandomAccessFile}, which an interrupt does not close. */
final class FileMapping extends Mapping {
  private final RandomAccessFile file;
  private final long offset;
  private final boolean shared;

  private FileMapping(Request request, RandomAccessFile file, Arena arena, MemorySegment memory) {
    super(request.path().toString(), request.access(), arena, memory);
    this.file = file;
    this.offset = request.offset();
    this.shared = request.shared();
  }

  static FileMapping open(Path path, Access access, long offset, long length) throws IOException {
    return open(new Request(path, access, offset, length, /* shared= */ false));
  }

  /** Maps a file that must keep its length, because other processes rely on it. */
  static FileMapping openShared(Path path, long length) throws IOException {
    return open(new Request(path, Access.WRITE, 0, length, /* shared= */ true));
  }

  static FileMapping create(Path path, long length) throws IOException {
    checkPositive(length);
    Files.createFile(path);
    try {
      try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
        file.setLength(length);
      }
      return open(path, Access.WRITE, 0, length);
    } catch (IOException | RuntimeException e) {
      Files.deleteIfExists(path);
      throw e;
    }
  }

  private static FileMapping open(Request request) throws IOException {
    Path path = request.path();
    // Opening would create a missing file, and wait for ever on a named pipe.
    if (!Files.readAttributes(path, BasicFileAttributes.class).isRegularFile()) {
      throw request.refusal("only a regular file can be mapped");
    }
    boolean writable =
        request.access() == Access.WRITE
            || (request.access() == Access.COPY && Files.isWritable(path));
    path.getFileSystem()
        .provider()
        .checkAccess(path, writable ? AccessMode.WRITE : AccessMode.READ);
    RandomAccessFile file = new RandomAccessFile(path.toFile(), writable ? "rw" : "r");
    Arena arena = newArena();
    try {
      return new FileMapping(request, file, arena, map(request, file, writable, arena));
    } catch (IOException | RuntimeException | Error e) {
      try (file;
          arena) {
        throw e;
      }
    }
  }

  private static MemorySegment map(
      Request request, RandomAccessFile file, boolean writable, Arena arena) throws IOException {
    long length = request.lengthIn(file.length());
    if (request.access() == Access.COPY && !writable) {
      // The JDK maps privately only what it may write, so the copy is made at once.
      try (Arena brief = Arena.ofShared()) {
        return arena
            .allocate(length, Long.BYTES)
            .copyFrom(
                Mapper.map(file.getChannel(), MapMode.READ_ONLY, request.offset(), length, brief));
      }
    }
    MapMode mode =
        switch (request.access()) {
          case READ -> MapMode.READ_ONLY;
          case WRITE -> MapMode.READ_WRITE;
          case COPY -> MapMode.PRIVATE;
        };
    return Mapper.map(file.getChannel(), mode, request.offset(), length, arena);
  }

  @Override
  long size() throws IOException {
    checkOpen();
    return file.length();
  }

  /** Maps anew before it unmaps, and cuts the file last, so that a failure loses nothing. */
  @Override
  void resize(long length) throws IOException {
    checkResizable(length);
    long oldSize = file.length();
    long oldEnd = offset + readable().byteSize();
    long newEnd = offset + length;
    try {
      Arena arena = newArena();
      replace(arena, Mapper.map(file.getChannel(), MapMode.READ_WRITE, offset, length, arena));
    } catch (IOException | RuntimeException e) {
      if (newEnd > oldSize && file.length() == newEnd) {
        file.setLength(oldSize); // Mapping had grown the file.
      }
      throw e;
    }
    if (newEnd < oldSize && oldSize <= oldEnd) {
      file.setLength(newEnd);
    }
  }

  private void checkResizable(long length) {
    checkOpen();
    if (shared || access() != Access.WRITE) {
      String reason = shared ? "other processes rely on its length" : "that needs Access.WRITE";
      throw new UnsupportedOperationException("Cannot resize " + this + ": " + reason);
    }
    checkPositive(length);
    if (length > Long.MAX_VALUE - offset) {
      throw new IllegalArgumentException("No file can hold " + length + " bytes after " + offset);
    }
  }

  @Override
  void close() {
    super.close();
    try {
      file.close();
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot close " + this, e);
    }
  }

  private record Request(Path path, Access access, long offset, long length, boolean shared) {
    Request {
      Objects.requireNonNull(access, "access");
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
