package ptypes.mmap.disk;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import ptypes.api.CorruptStorageException;
import ptypes.api.StorageException;
import ptypes.api.StorageFullException;
import ptypes.api.StorageLockedException;

/** Words what went wrong with a file. */
public final class Failures {
  private Failures() {}

  public static CorruptStorageException corrupt(Path path, String problem) {
    return new CorruptStorageException(path + " is damaged: " + problem);
  }

  /** Returns the exception for "Cannot {@code action} {@code path}". */
  public static StorageException of(String action, Path path, IOException cause) {
    String message = "Cannot " + action + " " + path + ": " + reason(cause);
    if (cause instanceof DiskFullException) {
      return new StorageFullException(
          message + ". The last commit is unharmed; free some disk space and try again", cause);
    }
    return cause instanceof Claim.TakenException
        ? new StorageLockedException(message)
        : new StorageException(message, cause);
  }

  /** Returns whether a file could not be opened because another class loader has it open. */
  public static boolean isOpenElsewhere(IOException cause) {
    return cause instanceof Claim.TakenException;
  }

  private static String reason(IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return "there is no such file or folder";
    }
    if (cause instanceof FileAlreadyExistsException) {
      return "it exists. Delete it or choose another name";
    }
    if (cause instanceof AccessDeniedException denied) {
      return "permission is denied for " + denied.getFile();
    }
    String message = cause.getMessage();
    boolean isOnlyAPath = cause instanceof FileSystemException e && e.getReason() == null;
    return message == null || isOnlyAPath ? cause.toString() : message;
  }
}
