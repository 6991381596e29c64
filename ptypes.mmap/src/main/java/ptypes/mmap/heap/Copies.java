package ptypes.mmap.heap;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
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
import ptypes.mmap.file.StoreFile;
import ptypes.mmap.log.Backup;
import ptypes.mmap.os.FileNames;
import ptypes.mmap.pager.Snapshot;

/** Makes new files that appear whole or not at all, for no wider an audience than the store's. */
final class Copies {
  private Copies() {}

  /** Fills an empty file and flushes it. */
  interface Filler {
    void fill(Path file) throws IOException;
  }

  /** Puts a new file in the place of a store that nobody else has open. */
  static void replace(Disks disks, Path store, Filler filler) throws IOException {
    try (Temporary temporary = new Temporary(FileNames.withSuffix(store, ".compacting"))) {
      Files.deleteIfExists(temporary.path);
      temporary.fill(disks, store, filler);
      disks.replace(temporary.path, store);
    }
    disks.flushFolder(folderOf(store));
  }

  static void backup(Disks disks, StoreFile source, Snapshot snapshot, Path target) {
    Path store = source.path();
    if (!target.getFileSystem().equals(store.getFileSystem())) {
      throw new StorageException(
          "Cannot write the backup "
              + target.toUri()
              + ": it is not in the default file system. Write it there, and then copy it");
    }
    try {
      if (Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
        throw new FileAlreadyExistsException(target.toString()); // Before all the work.
      }
      String suffix = ".partial-" + Long.toHexString(ThreadLocalRandom.current().nextLong());
      try (Temporary temporary = new Temporary(FileNames.withSuffix(target, suffix))) {
        temporary.fill(
            disks,
            store,
            file -> {
              try (Disk disk = disks.open(file, true)) {
                Backup.write(source.disk(), snapshot, disk);
              }
            });
        disks.rename(temporary.path, target);
      }
      disks.flushFolder(folderOf(target));
    } catch (IOException e) {
      throw Failures.of("write the backup", target, e);
    }
  }

  static Path folderOf(Path file) {
    return Objects.requireNonNull(file.toAbsolutePath().getParent());
  }

  /** A file that is deleted unless it has been renamed. */
  private record Temporary(Path path) implements AutoCloseable {
    void fill(Disks disks, Path store, Filler filler) throws IOException {
      disks.createLike(store, path);
      filler.fill(path);
      Permissions.finishCopy(store, path);
    }

    @Override
    public void close() throws IOException {
      Files.deleteIfExists(path);
    }
  }
}
