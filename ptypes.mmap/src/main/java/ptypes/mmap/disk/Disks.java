package ptypes.mmap.disk;

import java.io.IOException;
import java.nio.file.Path;

/** Opens, creates and renames files. Tests put their own in front of {@link FileDisks}. */
public interface Disks {
  /** Opens a file that exists. */
  Disk open(Path path, boolean writable) throws IOException;

  /** Creates an empty file that its owner can write, and nobody can use who cannot use another. */
  void createLike(Path original, Path file) throws IOException;

  /** Renames atomically, over {@code target} if it exists. */
  void replace(Path source, Path target) throws IOException;

  /** Renames, or throws {@code FileAlreadyExistsException}, however late the target appears. */
  void rename(Path source, Path target) throws IOException;

  /** Makes the creations and renames in a folder durable. */
  void flushFolder(Path folder) throws IOException;
}
