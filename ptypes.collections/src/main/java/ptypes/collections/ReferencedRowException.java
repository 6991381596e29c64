package ptypes.collections;

/**
 * A row cannot be removed from its {@link Table}, since a field that refers to it {@linkplain
 * ptypes.api.OnDelete#REFUSE refuses}. Nothing has changed, and the transaction can go on.
 */
public final class ReferencedRowException extends IllegalStateException {
  private static final long serialVersionUID = 1L;

  /** Creates an exception whose message names both rows, their tables and the field. */
  public ReferencedRowException(String message) {
    super(message);
  }
}
