package ptypes.cli.console;

/** Whoever read the results has stopped, as {@code head} does. That is no failure. */
public final class ClosedPipe extends RuntimeException {
  private static final long serialVersionUID = 1L;

  ClosedPipe() {}
}
