package ptypes.text.internal.unicode;

import org.jspecify.annotations.Nullable;

/** What CPython 3.13 knows about one code point. ASCII is answered without loading the tables. */
public final class Unicode {
  private static final int ASCII = 0x80;

  private Unicode() {}

  public static boolean isAscii(int c) {
    return c < ASCII;
  }

  public static boolean isAlpha(int c) {
    return c < ASCII ? isLower(c) || isUpper(c) : Tables.ALPHA.get(c);
  }

  public static boolean isDecimal(int c) {
    return c < ASCII ? c >= '0' && c <= '9' : Tables.DECIMAL.get(c);
  }

  public static boolean isDigit(int c) {
    return c < ASCII ? isDecimal(c) : Tables.DIGIT.get(c);
  }

  public static boolean isNumeric(int c) {
    return c < ASCII ? isDecimal(c) : Tables.NUMERIC.get(c);
  }

  public static boolean isAlnum(int c) {
    return isAlpha(c) || isNumeric(c);
  }

  /** The value of a decimal digit. Every script keeps its ten digits together, in order. */
  public static int decimalValue(int c) {
    return c < ASCII ? c - '0' : (c - Tables.DECIMAL.previousClearBit(c) - 1) % 10;
  }

  public static boolean isLower(int c) {
    return c < ASCII ? c >= 'a' && c <= 'z' : Tables.LOWER.get(c);
  }

  public static boolean isUpper(int c) {
    return c < ASCII ? c >= 'A' && c <= 'Z' : Tables.UPPER.get(c);
  }

  public static boolean isTitle(int c) {
    return c >= ASCII && Tables.TITLE.get(c);
  }

  public static boolean isCased(int c) {
    return isLower(c) || isUpper(c) || isTitle(c);
  }

  public static boolean isCaseIgnorable(int c) {
    return Tables.CASE_IGNORABLE.get(c);
  }

  public static boolean isIdentifierStart(int c) {
    return c < ASCII ? isAlpha(c) || c == '_' : Tables.IDENTIFIER_START.get(c);
  }

  public static boolean isIdentifierPart(int c) {
    return c < ASCII ? isAlnum(c) || c == '_' : Tables.IDENTIFIER_PART.get(c);
  }

  public static boolean isPrintable(int c) {
    return c < ASCII ? c >= ' ' && c <= '~' : Tables.PRINTABLE.get(c);
  }

  /** Unlike Java's whitespace, Python's includes U+0085 and the no-break spaces. */
  public static boolean isSpace(int c) {
    if (c < ASCII) {
      return c <= ' ' && (c >= 0x1c || (c >= '\t' && c <= '\r'));
    }
    return switch (c) {
      case 0x85, 0xa0, 0x1680, 0x2028, 0x2029, 0x202f, 0x205f, 0x3000 -> true;
      default -> c >= 0x2000 && c <= 0x200a;
    };
  }

  public static boolean isLineBreak(int c) {
    return switch (c) {
      case '\n', 0x0b, '\f', '\r', 0x1c, 0x1d, 0x1e, 0x85, 0x2028, 0x2029 -> true;
      default -> false;
    };
  }

  /** The terminal columns of a code point on its own: 0, 1 or 2. */
  public static int columns(int c) {
    if (c < ASCII) {
      return isPrintable(c) ? 1 : 0;
    }
    if (Tables.ZERO_WIDTH.get(c)) {
      return 0;
    }
    return Tables.WIDE.get(c) ? 2 : 1;
  }

  public static void appendLower(StringBuilder out, int c) {
    if (c < ASCII) {
      out.append((char) (isUpper(c) ? c - 'A' + 'a' : c));
    } else {
      append(out, c, Tables.TO_LOWER.get(c));
    }
  }

  public static void appendUpper(StringBuilder out, int c) {
    if (c < ASCII) {
      out.append((char) (isLower(c) ? c - 'a' + 'A' : c));
    } else {
      append(out, c, Tables.TO_UPPER.get(c));
    }
  }

  public static void appendTitle(StringBuilder out, int c) {
    String title = c < ASCII ? null : Tables.TO_TITLE.get(c);
    if (title == null) {
      appendUpper(out, c);
    } else {
      out.append(title);
    }
  }

  private static void append(StringBuilder out, int c, @Nullable String mapped) {
    if (mapped == null) {
      out.appendCodePoint(c);
    } else {
      out.append(mapped);
    }
  }
}
