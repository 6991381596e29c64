package ptypes.mmap.os;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Objects;

/**
 * Everything that differs between operating systems. A test plays another system by naming it, and
 * watches or fails its flushes by overriding {@link #forceSlice}.
 */
public class OperatingSystem {
  /** The system that this JVM runs on. */
  public static final OperatingSystem CURRENT = new OperatingSystem(System.getProperty("os.name"));

  /** On Windows the JDK cuts the length of a flush to 32 bits. */
  private static final long SLICE = 1L << 30;

  private final boolean linux;
  private final boolean windows;

  /** Takes a value of {@code os.name}. One that is unknown is held to what POSIX promises. */
  public OperatingSystem(String name) {
    linux = name.equals("Linux");
    windows = name.startsWith("Windows");
  }

  /** Returns whether flushing a file also flushes what was written through its mappings. */
  public final boolean flushCoversMappings() {
    return linux;
  }

  /** Writes the changes in a mapping to the disk. */
  public final void force(MemorySegment mapping) throws IOException {
    long length = mapping.byteSize();
    try {
      for (long at = 0; at < length; at += SLICE) {
        forceSlice(length <= SLICE ? mapping : mapping.asSlice(at, Math.min(SLICE, length - at)));
      }
    } catch (UncheckedIOException e) {
      throw new IOException(Objects.requireNonNull(e.getCause()).getMessage(), e);
    }
  }

  /** Makes the system call, which reports failure as an {@link UncheckedIOException}. */
  protected void forceSlice(MemorySegment slice) {
    slice.force();
  }

  public final boolean canShortenMappedFile() {
    return !windows;
  }

  /** Returns whether a folder can be opened, to flush the names in it. */
  public final boolean canFlushFolders() {
    return !windows;
  }

  /** Returns whether {@code Files.move} refuses a target in the very step that renames. */
  public final boolean canRenameWithoutReplacing() {
    return windows;
  }

  /** Returns whether files are sparse unasked, and {@code /dev} has the usual devices. */
  public final boolean isUnix() {
    return !windows;
  }

  /**
   * Returns whether a file may have an ACL that the JDK does not show. The group's bits of its mode
   * are then the most that any entry grants, which may be more than the group has.
   */
  public final boolean hasHiddenAcls() {
    return linux;
  }

  /** Returns the file behind a shared memory: on Linux the very one that {@code shm_open} uses. */
  public final Path sharedMemory(String name) {
    Path folder = Path.of("/dev/shm");
    return linux && Files.isDirectory(folder)
        ? folder.resolve(name)
        : Path.of(System.getProperty("java.io.tmpdir"), "ptypes-shared-" + name);
  }

  /**
   * Returns whether this process has the file with this key open for reading, or false if the
   * system does not tell. It opens no file to find out.
   */
  public final boolean showsOpen(Object fileKey) {
    if (!linux) {
      return false;
    }
    try (DirectoryStream<Path> descriptors = Files.newDirectoryStream(Path.of("/proc/self/fd"))) {
      for (Path descriptor : descriptors) {
        if (reads(descriptor, fileKey)) {
          return true;
        }
      }
    } catch (IOException | DirectoryIteratorException _) {
      // A container may lack /proc.
    }
    return false;
  }

  private static boolean reads(Path descriptor, Object fileKey) {
    try {
      return fileKey.equals(Files.readAttributes(descriptor, BasicFileAttributes.class).fileKey())
          && Files.getPosixFilePermissions(descriptor, LinkOption.NOFOLLOW_LINKS)
              .contains(PosixFilePermission.OWNER_READ);
    } catch (IOException _) {
      return false; // It was closed meanwhile.
    }
  }
}
