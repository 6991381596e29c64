package ptypes.cli.browse.grid;

/** A question that cannot be answered, with a message for the person who asked it. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Why not. */
  public enum Reason {
    MISTAKE,
    NOT_FOUND,
    TOO_COSTLY
  }

  private final Reason reason;

  public Refusal(Reason reason, String message) {
    super(message);
    this.reason = reason;
  }

  public static Refusal mistake(String message) {
    return new Refusal(Reason.MISTAKE, message);
  }

  public static Refusal notFound(String message) {
    return new Refusal(Reason.NOT_FOUND, message);
  }

  public Reason reason() {
    return reason;
  }
}
