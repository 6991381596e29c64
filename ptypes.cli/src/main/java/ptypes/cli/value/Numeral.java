package ptypes.cli.value;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * A number as it was written.
 *
 * @param plain the number as Java's parsers take it
 * @param wholeDigits how many digits stand before the decimal mark
 * @param fractionDigits how many stand after it
 * @param hasExponent whether a power of ten follows
 * @param isGrouped whether a point or a comma groups its thousands
 * @param looksLikeCode whether it may well be no number, as {@code 007}, {@code +4930} or {@code
 *     12e34}, so that reading it as one would lose something
 */
public record Numeral(
    String plain,
    int wholeDigits,
    int fractionDigits,
    boolean hasExponent,
    boolean isGrouped,
    boolean looksLikeCode) {
  /** Parsing a longer number would take more than linear time. */
  public static final int MAX_LENGTH = 1000;

  private static final int MAX_EXPONENT_DIGITS = 4;
  private static final int DIGITS_OF_ANY_LONG = 18;
  private static final int DIGITS_OF_ANY_DOUBLE = 15;

  /** Returns the number that all of {@code text} spells, or null if it spells none. */
  public static @Nullable Numeral parse(String text, DecimalMark mark) {
    if (text.length() > MAX_LENGTH) {
      return null;
    }
    int start = afterSign(text, 0);
    int at = afterDigits(text, start);
    int whole = at - start;
    boolean leadingZero = whole > 0 && text.charAt(start) == '0';

    char group = charAt(text, at);
    boolean grouped = whole >= 1 && whole <= 3 && !leadingZero && mark.groupsWith(group);
    for (; grouped && charAt(text, at) == group; at += 4, whole += 3) {
      if (afterDigits(text, at + 1) != at + 4) {
        return null;
      }
    }

    int fraction = 0;
    if (charAt(text, at) == mark.symbol) {
      fraction = afterDigits(text, at + 1) - (at + 1);
      at += fraction == 0 ? 0 : fraction + 1;
    }

    boolean exponent = charAt(text, at) == 'e' || charAt(text, at) == 'E';
    boolean bareExponent = false;
    if (exponent) {
      int digits = afterSign(text, at + 1);
      bareExponent = digits == at + 1 && fraction == 0;
      at = afterDigits(text, digits);
      if (at == digits || at - digits > MAX_EXPONENT_DIGITS) {
        return null;
      }
    }
    if (at != text.length() || whole + fraction == 0) {
      return null;
    }

    String plain = grouped ? text.replace(String.valueOf(group), "") : text;
    return new Numeral(
        mark == DecimalMark.COMMA ? plain.replace(',', '.') : plain,
        whole,
        fraction,
        exponent,
        grouped && group == mark.other,
        (leadingZero && whole > 1) || text.charAt(0) == '+' || bareExponent || text.equals("-0"));
  }

  public boolean isInteger() {
    return fractionDigits == 0 && !hasExponent;
  }

  public boolean fitsLong() {
    return isInteger()
        && (wholeDigits <= DIGITS_OF_ANY_LONG || decimal().toBigInteger().bitLength() < Long.SIZE);
  }

  /** Returns whether a long has its value, as one has that of {@code 3.00}. */
  public boolean equalsLong() {
    if (isInteger()) {
      return fitsLong();
    }
    BigDecimal value = decimal().stripTrailingZeros();
    return value.scale() <= 0 && value.toBigInteger().bitLength() < Long.SIZE;
  }

  /** Returns whether the nearest double prints as this same number. */
  public boolean fitsDouble() {
    if (!hasExponent && wholeDigits + fractionDigits <= DIGITS_OF_ANY_DOUBLE) {
      return true;
    }
    double nearest = Double.parseDouble(plain);
    return Double.isFinite(nearest) && BigDecimal.valueOf(nearest).compareTo(decimal()) == 0;
  }

  /** Returns whether a double would print it with fewer digits, as it would {@code 1.10}. */
  public boolean hasTrailingZero() {
    return fractionDigits > 1 && !hasExponent && plain.endsWith("0");
  }

  public BigDecimal decimal() {
    return new BigDecimal(plain);
  }

  private static char charAt(String text, int index) {
    return index < text.length() ? text.charAt(index) : 0;
  }

  private static int afterSign(String text, int index) {
    return charAt(text, index) == '-' || charAt(text, index) == '+' ? index + 1 : index;
  }

  static int afterDigits(String text, int index) {
    int at = index;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at;
  }
}
