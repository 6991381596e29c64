package ptypes.api;

/** The file is damaged, or is not a store. {@link Storage#check()} lists all the damage. */
public final class CorruptStorageException extends StorageException {
  private static final long serialVersionUID = 1L;

  /** Creates an exception whose message names the file and the place in it. */
  public CorruptStorageException(String message) {
    super(message);
  }
}
