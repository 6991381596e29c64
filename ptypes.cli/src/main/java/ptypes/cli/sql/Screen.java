package ptypes.cli.sql;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.File;
import java.io.IOException;

/** Asks the terminal for its width, which Java cannot do without native code. */
final class Screen {
  private Screen() {}

  static int width() {
    try {
      Process stty =
          new ProcessBuilder("stty", "size")
              .redirectInput(new File("/dev/tty"))
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      String size = new String(stty.getInputStream().readAllBytes(), US_ASCII).strip();
      return orAny(Integer.parseInt(size.substring(size.indexOf(' ') + 1)));
    } catch (IOException | NumberFormatException _) {
      return TableResult.ANY_WIDTH;
    }
  }

  /** A terminal that does not know its size says zero. */
  static int orAny(int width) {
    return width > 0 ? width : TableResult.ANY_WIDTH;
  }
}
