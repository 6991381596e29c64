package ptypes.cli.value;

/** A value does not suit a type. The message completes a sentence that starts with the value. */
public final class Misfit extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public Misfit(String predicate) {
    super(predicate, null, false, false); // A file may have millions, and none is a bug to trace.
  }
}
