package ptypes.text.internal.strings;

import java.math.BigInteger;
import java.util.Locale;
import java.util.regex.Pattern;
import ptypes.text.internal.unicode.CodePoints;
import ptypes.text.internal.unicode.Unicode;

/** Reads numbers by the rules of Python 2.7, the last to have atoi, atol and atof. */
public final class Parsing {
  private static final Pattern DECIMAL_FLOAT =
      Pattern.compile("[+-]?+(?:\\d++\\.?+\\d*+|\\.\\d++)(?:e[+-]?+\\d++)?+");

  /** Beyond this many digits, the quadratic constructor of BigInteger loses to halving. */
  private static final int SHORT_NUMBER = 1000;

  private Parsing() {}

  public static int atoi(String text, int base) {
    BigInteger value = integer(text, base, /* allowSuffix= */ false);
    if (value.bitLength() >= Integer.SIZE) {
      throw new NumberFormatException(Quoting.excerpt(text) + " does not fit an int; use atol");
    }
    return value.intValue();
  }

  public static BigInteger atol(String text, int base) {
    return integer(text, base, /* allowSuffix= */ true);
  }

  public static double atof(String text) {
    String number = normalize(text);
    if (DECIMAL_FLOAT.matcher(number).matches()) {
      return Double.parseDouble(number);
    }
    return switch (number) {
      case "inf", "+inf", "infinity", "+infinity" -> Double.POSITIVE_INFINITY;
      case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
      case "nan", "+nan", "-nan" -> Double.NaN;
      default -> throw new NumberFormatException("Not a number: " + Quoting.excerpt(text));
    };
  }

  private static BigInteger integer(String text, int base, boolean allowSuffix) {
    if (base != 0 && (base < Character.MIN_RADIX || base > Character.MAX_RADIX)) {
      throw new IllegalArgumentException("The base must be 0 or from 2 to 36, not " + base);
    }
    String number = normalize(text);
    boolean negative = number.startsWith("-");
    int sign = negative || number.startsWith("+") ? 1 : 0;
    int start = CodePoints.endOfRun(number, sign, Unicode::isSpace);
    int prefixed = baseOfPrefix(number, start);
    int radix =
        base != 0 ? base : prefixed != 0 ? prefixed : number.startsWith("0", start) ? 8 : 10;
    if (radix == prefixed) {
      start += 2;
    }
    int end = CodePoints.endOfRun(number, start, c -> Character.digit(c, radix) >= 0);
    int suffix = allowSuffix && number.startsWith("l", end) ? 1 : 0;
    if (end == start || end + suffix < number.length()) {
      throw new NumberFormatException(
          "Not an integer in base " + radix + ": " + Quoting.excerpt(text));
    }
    BigInteger magnitude = digits(number, start, end, radix);
    return negative ? magnitude.negate() : magnitude;
  }

  private static int baseOfPrefix(String number, int at) {
    if (number.startsWith("0x", at)) {
      return 16;
    }
    if (number.startsWith("0o", at)) {
      return 8;
    }
    return number.startsWith("0b", at) ? 2 : 0;
  }

  private static BigInteger digits(String number, int start, int end, int radix) {
    if (end - start <= SHORT_NUMBER) {
      return new BigInteger(number.substring(start, end), radix);
    }
    int middle = (start + end) >>> 1;
    return digits(number, start, middle, radix)
        .multiply(BigInteger.valueOf(radix).pow(end - middle))
        .add(digits(number, middle, end, radix));
  }

  /** Strips the text and spells it in lower-case ASCII, with "?" for what no number contains. */
  private static String normalize(String text) {
    String stripped = Stripping.strip(text, null);
    StringBuilder out = new StringBuilder(stripped.length());
    for (int i = 0; i < stripped.length(); i = CodePoints.next(stripped, i)) {
      int c = stripped.codePointAt(i);
      if (Unicode.isDecimal(c)) {
        out.append(Unicode.decimalValue(c));
      } else if (Unicode.isSpace(c)) {
        out.append(' ');
      } else {
        out.append(Unicode.isAscii(c) ? (char) c : '?');
      }
    }
    return out.toString().toLowerCase(Locale.ROOT);
  }
}
