package ptypes.sql.jdbc;

import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLNonTransientException;
import java.sql.SQLSyntaxErrorException;
import java.time.DateTimeException;
import java.util.Locale;
import org.apache.calcite.plan.RelOptPlanner.CannotPlanException;
import org.apache.calcite.runtime.CalciteException;
import org.jspecify.annotations.Nullable;
import ptypes.api.StorageException;
import ptypes.sql.syntax.Mistake;

/** Words whatever goes wrong for the person who wrote the statement. */
final class Failures {
  private static final int LONGEST = 300;

  private Failures() {}

  static SQLException readOnly() {
    return new SQLFeatureNotSupportedException("SQL can only read a store", "25006");
  }

  static SQLFeatureNotSupportedException unsupported(String feature) {
    return new SQLFeatureNotSupportedException("The driver does not support " + feature, "0A000");
  }

  static SQLException closed(String thing) {
    return new SQLNonTransientException("The " + thing + " is closed", "08003");
  }

  static SQLException of(Throwable failure) {
    Throwable last = failure;
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      SQLException known = recognise(cause);
      if (known != null) {
        return known;
      }
      last = cause;
    }
    return new SQLFeatureNotSupportedException(
        "Calcite cannot run this statement: " + briefly(last), "0A000", failure);
  }

  private static @Nullable SQLException recognise(Throwable cause) {
    String message = String.valueOf(cause.getMessage());
    return switch (cause) {
      case SQLException worded -> worded;
      case Mistake _ -> new SQLSyntaxErrorException(message, "42000");
      case StorageException _ -> new SQLNonTransientException(message, "58030", cause);
      case OutOfMemoryError _ ->
          new SQLNonTransientException(
              ("The statement needs more memory than the heap's %d MiB. A sort, a join and a"
                      + " grouping hold their rows there: ask for fewer with WHERE or LIMIT, sort"
                      + " by an index, or allow more with -Xmx")
                  .formatted(Runtime.getRuntime().maxMemory() >> 20),
              "53200");
      case IllegalStateException _ when message.startsWith("Unable to implement") ->
          cannotRun(cause);
      case CannotPlanException _ -> cannotRun(cause);
      case StackOverflowError _ ->
          new SQLNonTransientException("The statement is nested too deeply", "54001");
      case ArithmeticException _ when message.toLowerCase(Locale.ROOT).contains("overflow") ->
          new SQLDataException(
              "A number is too large for its type (" + message + "); CAST it to a wider one",
              "22003",
              cause);
      case ArithmeticException _ when message.contains("zero") || message.contains("undefined") ->
          new SQLDataException("Division by zero", "22012", cause);
      case NumberFormatException _ ->
          new SQLDataException("A value is not a number: " + briefly(cause), "22018", cause);
      case IllegalStateException _ when message.startsWith("more than one value") ->
          new SQLDataException("A subquery that stands for one value has several rows", "21000");
      case IllegalStateException _ when message.contains("closed") ->
          new SQLNonTransientException(message, "08003", cause);
      case ArithmeticException _,
          IllegalArgumentException _,
          DateTimeException _,
          CalciteException _ ->
          new SQLDataException(briefly(cause), "22000", cause);
      default -> null;
    };
  }

  private static SQLException cannotRun(Throwable cause) {
    return new SQLFeatureNotSupportedException(
        "Calcite cannot run a function or a clause of this statement", "0A000", cause);
  }

  /** Calcite's messages can go on with a whole plan, or its code. */
  private static String briefly(Throwable cause) {
    String line =
        cause.getMessage() == null
            ? cause.toString()
            : cause.getMessage().lines().findFirst().orElse("");
    return line.length() > LONGEST ? line.substring(0, LONGEST) + "..." : line;
  }
}
