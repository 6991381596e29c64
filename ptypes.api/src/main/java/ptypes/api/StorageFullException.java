package ptypes.api;

import org.jspecify.annotations.Nullable;

/** The disk is full or the store is at its maximum size. The last commit is unharmed. */
public final class StorageFullException extends StorageException {
  private static final long serialVersionUID = 1L;

  /** Creates an exception whose message names the file and the limit that was met. */
  public StorageFullException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
