package ptypes.cli.console;

import static java.util.stream.Collectors.joining;

import java.util.HexFormat;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** Spells out the characters with which stored text could take over or deceive a terminal. */
public final class Escapes {
  private static final int QUOTE_LENGTH = 60;

  private Escapes() {}

  /** Returns text that is safe and fits on one line. */
  public static String line(String text) {
    return escape(text, c -> isControl(c) || isHalfOfPair(c));
  }

  /** Returns text that is safe, with its tabs and line ends as they were. */
  public static String lines(String text) {
    if (text.contains("\r\n")) {
      // A carriage return is harmless only here: alone, it lets what follows overwrite the line.
      return Stream.of(text.split("\r\n", -1)).map(Escapes::lines).collect(joining("\r\n"));
    }
    return escape(text, c -> (isControl(c) && c != '\n' && c != '\t') || isHalfOfPair(c));
  }

  /** Returns text with only that spelled out which UTF-8 has no bytes for. */
  public static String encodable(String text) {
    return escape(text, Escapes::isHalfOfPair);
  }

  /** Returns the start of a text in quotes, for a message. */
  public static String quote(String text) {
    boolean cut = text.codePointCount(0, text.length()) > QUOTE_LENGTH;
    String shown = cut ? text.substring(0, text.offsetByCodePoints(0, QUOTE_LENGTH)) + "..." : text;
    return '"' + line(shown) + '"';
  }

  private static boolean isControl(int c) {
    if (c < 0x2028) {
      return Character.isISOControl(c);
    }
    // Line and paragraph separators, and the overrides and isolates of the writing direction.
    return c <= 0x202e || (c >= 0x2066 && c <= 0x2069);
  }

  private static boolean isHalfOfPair(int codePoint) {
    return codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE;
  }

  private static String escape(String text, IntPredicate unsafe) {
    StringBuilder escaped = null;
    int copied = 0;
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      if ((c < ' ' || c > '~') && unsafe.test(c)) {
        escaped = escaped == null ? new StringBuilder() : escaped;
        escaped.append(text, copied, i).append("\\u").append(HexFormat.of().toHexDigits((char) c));
        copied = i + 1;
      }
      i += Character.charCount(c);
    }
    return escaped == null ? text : escaped.append(text, copied, text.length()).toString();
  }
}
