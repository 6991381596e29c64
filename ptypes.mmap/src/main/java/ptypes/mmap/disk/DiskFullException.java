package ptypes.mmap.disk;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import ptypes.mmap.os.OperatingSystem;

/** A full disk, a quota or a limit on the size of files has stopped a write. */
public final class DiskFullException extends IOException {
  private static final long serialVersionUID = 1;

  public DiskFullException(@Nullable String message, @Nullable IOException cause) {
    super(message, cause);
  }

  /** Returns the failure to write a file: as this class if room was lacking, or else as it is. */
  public static IOException ifSo(IOException failure, Path file, OperatingSystem system) {
    return SystemErrors.meansNoRoom(failure, file, system)
        ? new DiskFullException(failure.getMessage(), failure)
        : failure;
  }
}
