package ptypes.cli.sql;

import java.sql.SQLException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import ptypes.cli.console.Escapes;
import ptypes.text.TextWrap;

/** Shows where in a statement the driver has found something wrong. */
final class Mistakes {
  private static final Pattern PLACE = Pattern.compile("Line (\\d{1,9}), column (\\d{1,9}): ");
  private static final String OUT_OF_MEMORY = "53200";

  /** How much of a long line is shown on each side of the place. */
  private static final int CONTEXT = 50;

  private Mistakes() {}

  static String describe(SQLException failure, String sql) {
    String message = Escapes.lines(String.valueOf(failure.getMessage()));
    if (OUT_OF_MEMORY.equals(failure.getSQLState())) {
      return message + ", as in JAVA_OPTS=-Xmx4g";
    }
    Matcher place = PLACE.matcher(message);
    if (!place.lookingAt()) {
      return message;
    }
    String line =
        sql.lines()
            .skip(Long.parseLong(place.group(1)) - 1)
            .findFirst()
            .orElse("")
            .replace('\t', ' ');
    int at = Math.min(line.length(), Integer.parseInt(place.group(2)) - 1);
    String before = at > CONTEXT ? "..." + line.substring(at - CONTEXT, at) : line.substring(0, at);
    String after =
        line.length() - at > CONTEXT
            ? line.substring(at, at + CONTEXT) + "..."
            : line.substring(at);
    return "%s\n  %s\n  %s^"
        .formatted(
            message,
            Escapes.line(before + after),
            " ".repeat(TextWrap.columns(Escapes.line(before))));
  }
}
