package ptypes.api;

import org.jspecify.annotations.Nullable;

/** The store could not do what was asked. Thrown as it is when the file system fails. */
public class StorageException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Creates an exception whose message names the file, the cause and the way out. */
  public StorageException(String message) {
    super(message);
  }

  /** Creates an exception for a failure that {@code cause} reported first. */
  public StorageException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
