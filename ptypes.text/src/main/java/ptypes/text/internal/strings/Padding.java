package ptypes.text.internal.strings;

import ptypes.text.internal.unicode.CodePoints;

/** Pads text to a width in code points. */
public final class Padding {
  private Padding() {}

  public static String ljust(String text, int width, int fill) {
    return pad(text, 0, missing(text, width), fill);
  }

  public static String rjust(String text, int width, int fill) {
    return pad(text, missing(text, width), 0, fill);
  }

  public static String center(String text, int width, int fill) {
    int missing = missing(text, width);
    // Padding that cannot be halved leans left in an odd width, and right in an even one.
    int left = width % 2 == 0 ? missing / 2 : missing - missing / 2;
    return pad(text, left, missing - left, fill);
  }

  public static String zfill(String text, int width) {
    int sign = text.startsWith("+") || text.startsWith("-") ? 1 : 0;
    return text.substring(0, sign) + "0".repeat(missing(text, width)) + text.substring(sign);
  }

  public static String expandTabs(String text, int tabSize) {
    if (text.indexOf('\t') < 0) {
      return text;
    }
    StringBuilder out = new StringBuilder(text.length());
    int copied = 0;
    int column = 0;
    for (int i = 0; i < text.length(); i = CodePoints.next(text, i)) {
      char c = text.charAt(i);
      if (c == '\t') {
        out.append(text, copied, i).append(" ".repeat(toTabStop(column, tabSize)));
        copied = i + 1;
      }
      // A tab stop is as good as the margin for finding the next one.
      column = c == '\t' || c == '\n' || c == '\r' ? 0 : column + 1;
    }
    return out.append(text, copied, text.length()).toString();
  }

  /** The number of spaces that a tab in this column stands for. */
  public static int toTabStop(int column, int tabSize) {
    return tabSize > 0 ? tabSize - column % tabSize : 0;
  }

  private static int missing(String text, int width) {
    int length = CodePoints.count(text);
    return width > length ? width - length : 0;
  }

  private static String pad(String text, int left, int right, int fill) {
    String unit = Character.toString(fill);
    return unit.repeat(left) + text + unit.repeat(right);
  }
}
