package ptypes.mmap.region;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.regex.Pattern;
import ptypes.mmap.os.OperatingSystem;

/** Named memory, which is a file in a place that the system chooses. */
public final class SharedMemory {
  private static final Pattern NAME = Pattern.compile("[\\w-][\\w.-]{0,199}");
  private static final int FILL_BYTES = 64 * 1024;

  private SharedMemory() {}

  public static FileRegion open(String name, long length) throws IOException {
    Path path = pathOf(name);
    if (length > 0 && Files.notExists(path, LinkOption.NOFOLLOW_LINKS)) {
      create(path, length);
    }
    // Anyone may write to the folder, and so plant a link to one of this user's files.
    if (Files.isSymbolicLink(path)) {
      throw new FileSystemException(path.toString(), null, "is a link, not shared memory");
    }
    return FileRegion.openShared(path, length, OperatingSystem.CURRENT);
  }

  public static boolean delete(String name) throws IOException {
    return Files.deleteIfExists(pathOf(name));
  }

  private static Path pathOf(String name) {
    if (!NAME.matcher(name).matches()) {
      throw new IllegalArgumentException(
          "\"%s\" cannot name shared memory: use 1 to 200 of A-Z a-z 0-9 _ - . and no dot first"
              .formatted(name));
    }
    return OperatingSystem.CURRENT.sharedMemory(name);
  }

  /** Names the file only when it is complete, so that no other process can see it too short. */
  private static void create(Path path, long length) throws IOException {
    Path folder = path.resolveSibling(".");
    long free = Files.getFileStore(folder).getUsableSpace();
    if (length > free) {
      throw new FileSystemException(
          path.toString(), null, "needs " + length + " bytes, but only " + free + " are free");
    }
    Path draft = Files.createTempFile(folder, ".ptypes", null);
    try {
      fill(draft, length);
      Files.createLink(path, draft);
    } catch (FileAlreadyExistsException expected) {
      // Another process was quicker, and its memory is the one to share.
    } finally {
      Files.delete(draft);
    }
  }

  /** Claims the space now. In a sparse file, a lack of it would be a fault at some later write. */
  private static void fill(Path file, long length) throws IOException {
    byte[] zeros = new byte[FILL_BYTES];
    try (OutputStream out = new FileOutputStream(file.toFile())) {
      for (long left = length; left > 0; left -= zeros.length) {
        out.write(zeros, 0, (int) Math.min(left, zeros.length));
      }
    }
  }
}
