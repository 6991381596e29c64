package ptypes.text.internal.strings;

import java.util.HexFormat;
import ptypes.text.internal.unicode.CodePoints;
import ptypes.text.internal.unicode.Unicode;

/** Writes text as a Python string literal. */
public final class Quoting {
  private static final int EXCERPT_LENGTH = 60;

  private Quoting() {}

  /** Python's {@code repr} of a string. */
  public static String quote(String text) {
    char quote = text.indexOf('\'') >= 0 && text.indexOf('"') < 0 ? '"' : '\'';
    StringBuilder out = new StringBuilder(text.length() + 2).append(quote);
    for (int i = 0; i < text.length(); i = CodePoints.next(text, i)) {
      int c = text.codePointAt(i);
      if (c == quote || c == '\\') {
        out.append('\\').append((char) c);
      } else if (Unicode.isPrintable(c)) {
        out.appendCodePoint(c);
      } else {
        out.append(escape(c));
      }
    }
    return out.append(quote).toString();
  }

  /** Quotes as much of the text as an error message has room for. */
  public static String excerpt(String text) {
    int end = CodePoints.skip(text, 0, EXCERPT_LENGTH);
    return quote(text.substring(0, end)) + (end < text.length() ? "..." : "");
  }

  public static String escapeNonAscii(String text) {
    StringBuilder out = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i = CodePoints.next(text, i)) {
      int c = text.codePointAt(i);
      if (Unicode.isAscii(c)) {
        out.append((char) c);
      } else {
        out.append(escape(c));
      }
    }
    return out.toString();
  }

  private static String escape(int c) {
    HexFormat hex = HexFormat.of();
    if (c > 0xff) {
      return c > 0xffff ? "\\U" + hex.toHexDigits(c) : "\\u" + hex.toHexDigits((char) c);
    }
    return switch (c) {
      case '\t' -> "\\t";
      case '\n' -> "\\n";
      case '\r' -> "\\r";
      default -> "\\x" + hex.toHexDigits((byte) c);
    };
  }
}
