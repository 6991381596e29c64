package ptypes.mmap.disk;

import java.io.IOException;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import ptypes.mmap.os.OperatingSystem;

/** The real file system. */
public final class FileDisks implements Disks {
  private final OperatingSystem system;

  public FileDisks() {
    this(OperatingSystem.CURRENT);
  }

  /** Treats the files as another system would have to. */
  public FileDisks(OperatingSystem system) {
    this.system = system;
  }

  @Override
  public Disk open(Path path, boolean writable) throws IOException {
    return new FileDisk(path, writable, system);
  }

  @Override
  public void createLike(Path original, Path file) throws IOException {
    Permissions.createCopy(original, file, system);
  }

  @Override
  public void replace(Path source, Path target) throws IOException {
    try {
      Files.move(source, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw DiskFullException.ifSo(e, target, system);
    }
  }

  @Override
  public void rename(Path source, Path target) throws IOException {
    try {
      if (system.canRenameWithoutReplacing()) {
        Files.move(source, target);
      } else if (link(source, target)) {
        Files.delete(source);
      } else {
        replaceOwnPlaceholder(source, target);
      }
    } catch (IOException e) {
      throw DiskFullException.ifSo(e, target, system);
    }
  }

  /** Returns false if the file system has no hard links. */
  private static boolean link(Path source, Path target) throws IOException {
    try {
      Files.createLink(target, source);
      return true;
    } catch (FileAlreadyExistsException e) {
      throw e;
    } catch (FileSystemException | UnsupportedOperationException _) {
      return false;
    }
  }

  /** A crash can leave the placeholder, which as a file of no bytes counts as no store. */
  private static void replaceOwnPlaceholder(Path source, Path target) throws IOException {
    Files.createFile(target);
    try {
      Files.move(source, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      Files.deleteIfExists(target);
      throw e;
    }
  }

  @Override
  public void flushFolder(Path folder) throws IOException {
    if (!system.canFlushFolders()) {
      return;
    }
    try (var channel = AsynchronousFileChannel.open(folder, StandardOpenOption.READ)) {
      channel.force(true);
    } catch (AccessDeniedException | NoSuchFileException _) {
      // A user may write a store in a folder that they cannot list, or that has since been moved.
    } catch (IOException e) {
      if (!SystemErrors.meansNoSuchFlush(e)) {
        throw DiskFullException.ifSo(e, folder.resolve("."), system);
      }
    }
  }
}
