package ptypes.cli.console;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** A failure whose message tells the user all there is to know. It ends the command with 1. */
public final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public Failure(String message) {
    super(message);
  }

  public Failure(String message, Throwable cause) {
    super(message, cause);
  }

  /** Returns the failure of {@code attempt}, such as "cannot read a.csv", with its reason. */
  public static Failure of(String attempt, IOException cause) {
    String reason =
        switch (cause) {
          case NoSuchFileException _ -> "no such file or folder";
          case AccessDeniedException _ -> "permission denied";
          case FileSystemException e when e.getReason() != null -> e.getReason();
          default -> requireNonNullElse(cause.getMessage(), cause.toString());
        };
    return new Failure(attempt + ": " + reason, cause);
  }
}
