package ptypes.mmap.disk;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import ptypes.api.CorruptStorageException;
import ptypes.api.StorageException;
import ptypes.api.StorageFullException;

/** Words what went wrong with a file. */
public final class Failures {
  private Failures() {}

  public static CorruptStorageException corrupt(Path path, String problem) {
    return new CorruptStorageException(path + " is damaged: " + problem);
  }

  /** Returns the exception for "Cannot {@code action} {@code path}". */
  public static StorageException of(String action, Path path, IOException cause) {
    String reason = reason(cause);
    String message = "Cannot " + action + " " + path + ": " + reason;
    // The JDK passes on no error number, only the system's words.
    boolean full =
        reason.contains("No space left")
            || reason.contains("not enough space")
            || reason.contains("quota exceeded")
            || reason.contains("File too large");
    return full
        ? new StorageFullException(
            message + ". The last commit is unharmed; free some disk space and try again", cause)
        : new StorageException(message, cause);
  }

  private static String reason(IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return "there is no such file or folder";
    }
    if (cause instanceof AccessDeniedException denied) {
      return "permission is denied for " + denied.getFile();
    }
    String message = cause.getMessage();
    return message == null ? cause.toString() : message;
  }
}
