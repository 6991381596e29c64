package ptypes.mmap.lock;

import java.io.Closeable;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import ptypes.api.StorageLockedException;

/** Keeps writers out for a reader that may not write the side file, and so cannot pin a version. */
public final class WriterBar implements Closeable {
  private final LockFile file;

  private WriterBar(LockFile file) {
    this.file = file;
  }

  /** Bars the store at a real path, or returns null if it has no side file that can be read. */
  public static @Nullable WriterBar acquire(Path store) throws IOException {
    LockFile file;
    try {
      file = LockFile.open(store, LockFile.Use.READ);
    } catch (FileSystemException | FileNotFoundException _) {
      return null;
    }
    boolean barred = false;
    try {
      barred = file.writerBars.add();
    } finally {
      if (!barred) {
        file.close();
      }
    }
    if (!barred) {
      throw hasWriter(store);
    }
    return new WriterBar(file);
  }

  public static StorageLockedException hasWriter(Path store) {
    return new StorageLockedException(
        store + " has a writer, and reading beside it needs write access to its .lock file");
  }

  @Override
  public void close() throws IOException {
    try {
      file.writerBars.remove();
    } finally {
      file.close();
    }
  }
}
