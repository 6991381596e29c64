package ptypes.collections;

/**
 * A row would have the values that another row of its {@link Table} has in a unique index. Nothing
 * has changed, and the transaction can go on.
 */
public final class DuplicateKeyException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Creates an exception whose message names the table, the fields and the values. */
  public DuplicateKeyException(String message) {
    super(message);
  }
}
