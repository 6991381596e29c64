package ptypes.mmap.heap;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import ptypes.api.StorageException;
import ptypes.mmap.disk.Disk;
import ptypes.mmap.disk.Disks;
import ptypes.mmap.disk.Failures;
import ptypes.mmap.disk.Permissions;
import ptypes.mmap.pager.Backup;
import ptypes.mmap.pager.Snapshot;

/** Makes new files that appear whole or not at all. */
final class Copies {
  private Copies() {}

  /** Fills an empty file and flushes it. */
  interface Filler {
    void fill(Path file) throws IOException;
  }

  /** Fills {@code temporary}, gives it the permissions of {@code original}, and renames it. */
  static void publish(Disks disks, Path original, Path temporary, Path target, Filler filler)
      throws IOException {
    Permissions.createPrivate(temporary);
    try {
      filler.fill(temporary);
      Permissions.copy(original, temporary);
      disks.replace(temporary, target);
    } finally {
      Files.deleteIfExists(temporary);
    }
    disks.flushFolder(folderOf(target));
  }

  static Path folderOf(Path file) {
    return Objects.requireNonNull(file.toAbsolutePath().getParent());
  }

  static void backup(Disks disks, Path store, Snapshot snapshot, Path target) {
    checkAbsent(target);
    String suffix = ".partial-" + Long.toHexString(ThreadLocalRandom.current().nextLong());
    try {
      publish(
          disks,
          store,
          target.resolveSibling(target.getFileName() + suffix),
          target,
          file -> {
            try (Disk disk = disks.open(file, true)) {
              Backup.write(snapshot, disk);
            }
            checkAbsent(target);
          });
    } catch (IOException e) {
      throw Failures.of("write the backup", target, e);
    }
  }

  private static void checkAbsent(Path target) {
    if (Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
      throw new StorageException(
          "Cannot write the backup " + target + ": it exists. Delete it or choose another name");
    }
  }
}
