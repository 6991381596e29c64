package ptypes.mmap.disk;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;

/** Gives the files that stand beside a store, or in for it, the same audience. */
public final class Permissions {
  private Permissions() {}

  /** Creates an empty file that only its owner can read until {@link #copy} is called. */
  public static void createPrivate(Path file) throws IOException {
    if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Set<PosixFilePermission> owner =
          Set.of(PosixFilePermission.OWNER_READ, PosixFilePermission.OWNER_WRITE);
      Files.createFile(file, PosixFilePermissions.asFileAttribute(owner));
    } else {
      Files.createFile(file);
    }
  }

  /** Copies the mode, with {@code extra} bits, and the owner and group as far as this user may. */
  public static void copy(Path from, Path to, PosixFilePermission... extra) throws IOException {
    PosixFileAttributeView target = Files.getFileAttributeView(to, PosixFileAttributeView.class);
    if (target == null) {
      return;
    }
    PosixFileAttributes source = Files.readAttributes(from, PosixFileAttributes.class);
    Set<PosixFilePermission> mode = source.permissions();
    mode.addAll(Set.of(extra));
    if (!mode.equals(target.readAttributes().permissions())) {
      target.setPermissions(mode);
    }
    try {
      target.setGroup(source.group());
      target.setOwner(source.owner());
    } catch (FileSystemException _) {
      // Only a privileged user may give a file away.
    }
  }
}
