package ptypes.mmap.disk;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import ptypes.mmap.os.FileNames;
import ptypes.mmap.os.OperatingSystem;

/**
 * Tells the system's errors apart. The JDK passes on no error number, only words in the user's
 * language. So this provokes the error in question, and compares the words.
 */
final class SystemErrors {
  private static final Path ALWAYS_FULL = Path.of("/dev/full");
  private static final Path NEVER_FLUSHED = Path.of("/dev/null");

  /** More than a file system keeps in an inode, or has left when it refuses a page. */
  private static final int PROBE_BYTES = 64 << 10;

  private SystemErrors() {}

  /** Returns whether a write failed for a full disk, a quota or a limit on the size of files. */
  static boolean meansNoRoom(IOException failure, Path file, OperatingSystem system) {
    if (failure instanceof FileSystemException e && e.getReason() == null) {
      return false; // Its class names the cause.
    }
    Path folder = file.toAbsolutePath().resolveSibling(".");
    boolean hasFullDevice = system.isUnix() && Files.exists(ALWAYS_FULL);
    return (hasFullDevice ? recursOnFullDevice(failure) : isExhausted(folder))
        || recursOnNewFile(failure, folder, system)
        || recursOnNewFile(failure, Path.of(System.getProperty("java.io.tmpdir")), system);
  }

  /** Returns whether a flush failed only because there is no such call for what was flushed. */
  static boolean meansNoSuchFlush(IOException failure) {
    try (var device = AsynchronousFileChannel.open(NEVER_FLUSHED, StandardOpenOption.READ)) {
      device.force(true);
      return false;
    } catch (IOException known) {
      return haveSameWords(failure, known);
    }
  }

  private static boolean recursOnFullDevice(IOException failure) {
    try (RandomAccessFile device = FileNames.open(ALWAYS_FULL, true)) {
      return recursOnWrite(failure, device);
    } catch (IOException _) {
      return false;
    }
  }

  private static boolean isExhausted(Path folder) {
    try {
      return Files.getFileStore(folder).getUsableSpace() < PROBE_BYTES;
    } catch (IOException _) {
      return false;
    }
  }

  /** A folder that takes a new file, but not its bytes or its length, lacks nothing but room. */
  private static boolean recursOnNewFile(IOException failure, Path folder, OperatingSystem system) {
    try {
      Path probe = Files.createTempFile(folder, ".ptypes", ".probe");
      try (RandomAccessFile file = FileNames.open(probe, true)) {
        return recursOnWrite(failure, file) || (system.isUnix() && recursOnGrowth(failure, file));
      } finally {
        Files.delete(probe);
      }
    } catch (IOException _) {
      return false;
    }
  }

  private static boolean recursOnWrite(IOException failure, RandomAccessFile file) {
    try {
      file.write(new byte[PROBE_BYTES]);
      return false;
    } catch (IOException known) {
      return haveSameWords(failure, known);
    }
  }

  private static boolean recursOnGrowth(IOException failure, RandomAccessFile file) {
    try {
      file.setLength(Long.MAX_VALUE);
      return false;
    } catch (IOException known) {
      return haveSameWords(failure, known);
    }
  }

  private static boolean haveSameWords(IOException failure, IOException known) {
    String words = failure instanceof FileSystemException e ? e.getReason() : failure.getMessage();
    // A failed msync has the name of the call after the words.
    return words != null && known.getMessage() != null && words.startsWith(known.getMessage());
  }
}
