package ptypes.api;

import org.jspecify.annotations.Nullable;

/** A type cannot be stored, does not agree with the file, or lacks its provider. */
public final class SchemaException extends StorageException {
  private static final long serialVersionUID = 1L;

  /** Creates an exception whose message names the type or field and the way out. */
  public SchemaException(String message) {
    super(message);
  }

  /** Creates an exception for a failure that {@code cause} reported first. */
  public SchemaException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
