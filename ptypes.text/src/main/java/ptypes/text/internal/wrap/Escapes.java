package ptypes.text.internal.wrap;

import java.util.ArrayList;
import java.util.List;
import ptypes.text.internal.unicode.CodePoints;

/** Finds the escape sequences of ECMA-48: colours, cursor movements, hyperlinks and the like. */
final class Escapes {
  private static final char ESC = 0x1b;
  private static final char BEL = 0x07;

  /** An escape sequence, and the index of the visible character that it comes before. */
  record Escape(int index, String sequence) {}

  /** A text taken apart. */
  record Split(String visible, List<Escape> escapes) {}

  private Escapes() {}

  static Split split(String text) {
    int at = text.indexOf(ESC);
    if (at < 0) {
      return new Split(text, List.of());
    }
    StringBuilder visible = new StringBuilder(text.length());
    List<Escape> escapes = new ArrayList<>();
    int copied = 0;
    for (; at >= 0; at = text.indexOf(ESC, copied)) {
      visible.append(text, copied, at);
      copied = end(text, at);
      escapes.add(new Escape(visible.length(), text.substring(at, copied)));
    }
    return new Split(visible.append(text, copied, text.length()).toString(), escapes);
  }

  /**
   * The end of the sequence at {@code start}, or {@code start} if none begins there. Of an
   * unfinished sequence only the ESC counts, so that it cannot swallow the text after it.
   */
  static int end(String text, int start) {
    if (text.charAt(start) != ESC) {
      return start;
    }
    int body = start + 2;
    int end =
        switch (body <= text.length() ? text.charAt(start + 1) : ESC) {
          case '[' -> afterFinalByte(text, body, '@');
          case ']', 'P', 'X', '^', '_' -> afterTerminator(text, body);
          default -> afterFinalByte(text, start + 1, '0');
        };
    return Math.max(end, start + 1);
  }

  /** Skips the printable bytes below {@code firstFinal} and one from there up, or returns -1. */
  private static int afterFinalByte(String text, int from, char firstFinal) {
    int at = CodePoints.endOfRun(text, from, c -> c >= ' ' && c < firstFinal);
    return at < text.length() && text.charAt(at) >= firstFinal && text.charAt(at) <= '~'
        ? at + 1
        : -1;
  }

  private static int afterTerminator(String text, int from) {
    int at = CodePoints.endOfRun(text, from, c -> c != BEL && c != ESC);
    if (at < text.length() && text.charAt(at) == BEL) {
      return at + 1;
    }
    return text.startsWith("\\", at + 1) ? at + 2 : -1;
  }
}
