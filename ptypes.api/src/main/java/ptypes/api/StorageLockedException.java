package ptypes.api;

/** The store is in use, in this process or another, in a way that excludes what was asked. */
public final class StorageLockedException extends StorageException {
  private static final long serialVersionUID = 1L;

  /** Creates an exception whose message names the file and what holds it. */
  public StorageLockedException(String message) {
    super(message);
  }
}
