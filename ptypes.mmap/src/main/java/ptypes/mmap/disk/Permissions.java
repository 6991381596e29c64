package ptypes.mmap.disk;

import static java.nio.file.attribute.PosixFilePermission.GROUP_READ;
import static java.nio.file.attribute.PosixFilePermission.GROUP_WRITE;
import static java.nio.file.attribute.PosixFilePermission.OTHERS_READ;
import static java.nio.file.attribute.PosixFilePermission.OTHERS_WRITE;
import static java.nio.file.attribute.PosixFilePermission.OWNER_EXECUTE;
import static java.nio.file.attribute.PosixFilePermission.OWNER_READ;
import static java.nio.file.attribute.PosixFilePermission.OWNER_WRITE;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ptypes.mmap.os.OperatingSystem;

/**
 * Gives the files that stand beside a store, or in for it, the same audience, and where that cannot
 * be done a smaller one. Each is born private, since a descriptor outlives a change of permissions.
 */
public final class Permissions {
  private static final Set<PosixFilePermission> PRIVATE = Set.of(OWNER_READ, OWNER_WRITE);
  private static final Set<PosixFilePermission> OF_OWNER =
      Set.of(OWNER_READ, OWNER_WRITE, OWNER_EXECUTE);

  private Permissions() {}

  /** Creates an empty file for a store's data. If in doubt, only its owner can use it. */
  static void createCopy(Path store, Path file, OperatingSystem system) throws IOException {
    create(store, file, system, false);
  }

  /**
   * Creates a side file. It holds no data and shuts out whoever cannot write it, so if in doubt it
   * allows what the store allows everyone.
   */
  public static void createSideFile(Path store, Path file) throws IOException {
    synchronized (Claim.JVM_WIDE_MONITOR) {
      create(store, file, OperatingSystem.CURRENT, true);
    }
  }

  /** Takes from a finished copy the rights that its owner had only in order to fill it. */
  public static void finishCopy(Path store, Path file) throws IOException {
    PosixFileAttributeView view = posixView(file);
    if (view != null && Files.exists(store)) {
      Set<PosixFilePermission> original = Files.getPosixFilePermissions(store);
      Set<PosixFilePermission> mode = view.readAttributes().permissions();
      if (!original.contains(OWNER_WRITE) && mode.remove(OWNER_WRITE)) {
        view.setPermissions(mode);
      }
    }
  }

  private static void create(Path store, Path file, OperatingSystem system, boolean isSideFile)
      throws IOException {
    try {
      PosixFileAttributeView view = posixView(file);
      if (view == null) {
        copyVisibleAcl(store, Files.createFile(file));
        return;
      }
      if (!isSideFile && Files.notExists(store)) {
        createPrivate(file); // A backup is the last way to the data of a store that was deleted.
        return;
      }
      PosixFileAttributes original = Files.readAttributes(store, PosixFileAttributes.class);
      Set<PosixFilePermission> mode = original.permissions();
      createPrivate(file);
      if (!copyGroup(original, view)) {
        mode = isSideFile ? everyones(mode) : PRIVATE;
      } else if (system.hasHiddenAcls()
          && !OF_OWNER.containsAll(mode)
          && !HiddenAcls.copy(store, file)) {
        mode = isSideFile ? everyones(mode) : PRIVATE;
        if (!isSideFile) {
          Files.delete(file); // For a moment it may have had the mode without the ACL.
          createPrivate(file);
        }
      }
      setMode(view, mode);
      copyOwner(original, view);
    } catch (IOException e) {
      throw DiskFullException.ifSo(e, file, system);
    }
  }

  private static @Nullable PosixFileAttributeView posixView(Path file) {
    return Files.getFileAttributeView(
        file, PosixFileAttributeView.class, LinkOption.NOFOLLOW_LINKS);
  }

  private static void createPrivate(Path file) throws IOException {
    Files.createFile(file, PosixFilePermissions.asFileAttribute(PRIVATE));
  }

  private static void copyVisibleAcl(Path store, Path file) throws IOException {
    AclFileAttributeView source = Files.getFileAttributeView(store, AclFileAttributeView.class);
    AclFileAttributeView target = Files.getFileAttributeView(file, AclFileAttributeView.class);
    if (source != null
        && target != null
        && Files.getFileStore(file).supportsFileAttributeView("acl")) {
      target.setAcl(source.getAcl());
    }
  }

  /** Returns false if this user is no member, so that the group's rights would go to another. */
  private static boolean copyGroup(PosixFileAttributes original, PosixFileAttributeView view)
      throws IOException {
    try {
      if (!view.readAttributes().group().equals(original.group())) {
        view.setGroup(original.group());
      }
      return true;
    } catch (FileSystemException _) {
      return false;
    }
  }

  private static void copyOwner(PosixFileAttributes original, PosixFileAttributeView view)
      throws IOException {
    try {
      view.setOwner(original.owner());
    } catch (FileSystemException _) {
      // Only a privileged user may give a file away.
    }
  }

  /** Returns the rights that a mode gives both to the group and to others. */
  private static Set<PosixFilePermission> everyones(Set<PosixFilePermission> mode) {
    Set<PosixFilePermission> common = EnumSet.copyOf(PRIVATE);
    for (var right : List.of(Set.of(GROUP_READ, OTHERS_READ), Set.of(GROUP_WRITE, OTHERS_WRITE))) {
      if (mode.containsAll(right)) {
        common.addAll(right);
      }
    }
    return common;
  }

  private static void setMode(PosixFileAttributeView view, Set<PosixFilePermission> wanted)
      throws IOException {
    Set<PosixFilePermission> mode = EnumSet.copyOf(PRIVATE);
    mode.addAll(wanted);
    try {
      view.setPermissions(mode);
    } catch (FileSystemException _) {
      // A file system such as FAT has one mode for all of its files.
    }
  }
}
