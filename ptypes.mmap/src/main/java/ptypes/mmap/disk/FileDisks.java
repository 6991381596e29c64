package ptypes.mmap.disk;

import java.io.File;
import java.io.IOException;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** The real file system. */
public final class FileDisks implements Disks {
  static final boolean WINDOWS = File.separatorChar == '\\';

  @Override
  public Disk open(Path path, boolean writable) throws IOException {
    return new FileDisk(path, writable);
  }

  @Override
  public void replace(Path source, Path target) throws IOException {
    Files.move(source, target, StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public void flushFolder(Path folder) throws IOException {
    if (WINDOWS) {
      return; // It cannot open a folder.
    }
    try (var channel = AsynchronousFileChannel.open(folder, StandardOpenOption.READ)) {
      channel.force(true);
    } catch (AccessDeniedException | NoSuchFileException _) {
      // A user may write a store in a folder that they cannot list, or that has since been moved.
    } catch (IOException e) {
      // That is how a file system says that it has no flush for folders.
      if (!"Invalid argument".equals(e.getMessage())) {
        throw e;
      }
    }
  }
}
