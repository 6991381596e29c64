package ptypes.text.internal.format;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import ptypes.text.internal.strings.Padding;
import ptypes.text.internal.strings.Quoting;
import ptypes.text.internal.unicode.CodePoints;

/**
 * One {@code %} conversion, and how it writes a value.
 *
 * @param flags any of {@code #0- +}
 * @param width the least number of code points to write
 * @param precision zero or more, or {@link #NO_PRECISION}
 * @param type the letter that ends the conversion
 */
record Conversion(String flags, int width, int precision, int type) {
  static final int NO_PRECISION = -1;
  private static final int DEFAULT_FLOAT_PRECISION = 6;

  /** Thrown with the reason why a conversion cannot be done. The caller knows where it stands. */
  static final class Mismatch extends Exception {
    private static final long serialVersionUID = 1;

    Mismatch(String reason) {
      super(reason);
    }

    Mismatch(String wanted, @Nullable Object value) {
      this(
          "needs " + wanted + ", not " + (value == null ? "null" : value.getClass().getTypeName()));
    }
  }

  String apply(@Nullable Object value) throws Mismatch {
    return switch (type) {
      case 's' -> text(Values.str(value));
      case 'r' -> text(Values.repr(value));
      case 'a' -> text(Quoting.escapeNonAscii(Values.repr(value)));
      case 'c' -> justify(character(value));
      case 'd', 'i', 'u' -> integer(truncated(value), 10, "");
      case 'o' -> integer(whole(value), 8, "0o");
      case 'x', 'X' -> integer(whole(value), 16, "0x");
      case 'e', 'E', 'f', 'F', 'g', 'G' -> floating(real(value));
      default -> throw new Mismatch("is not a known conversion; write %% for a percent sign");
    };
  }

  private boolean has(char flag) {
    return flags.indexOf(flag) >= 0;
  }

  private String text(String text) {
    return justify(
        precision == NO_PRECISION ? text : text.substring(0, CodePoints.skip(text, 0, precision)));
  }

  private String integer(BigInteger value, int radix, String prefix) {
    // BigInteger is slow to write even a small number.
    String digits =
        value.bitLength() < Long.SIZE - 1
            ? Long.toString(Math.abs(value.longValue()), radix)
            : value.abs().toString(radix);
    return number(
        value.signum() < 0, has('#') ? prefix : "", Padding.rjust(digits, precision, '0'));
  }

  private String floating(double value) {
    int decimals = precision == NO_PRECISION ? DEFAULT_FLOAT_PRECISION : precision;
    char style = Character.toLowerCase((char) type);
    return number(Floats.isNegative(value), "", Floats.format(value, style, decimals, has('#')));
  }

  private String number(boolean negative, String prefix, String digits) {
    String lead = (negative ? "-" : has('+') ? "+" : has(' ') ? " " : "") + prefix;
    String number =
        has('0') && !has('-')
            ? lead + Padding.rjust(digits, width - lead.length(), '0')
            : justify(lead + digits);
    return Character.isUpperCase(type) ? number.toUpperCase(Locale.ROOT) : number;
  }

  private String justify(String text) {
    if (width == 0) {
      return text;
    }
    return has('-') ? Padding.ljust(text, width, ' ') : Padding.rjust(text, width, ' ');
  }

  private static String character(@Nullable Object value) throws Mismatch {
    if (value != null && Values.isText(value)) {
      String text = value.toString();
      if (CodePoints.count(text) != 1) {
        throw new Mismatch("needs one character, not " + Quoting.excerpt(text));
      }
      return text;
    }
    BigInteger code = whole(value);
    if (code.bitLength() >= Integer.SIZE || !Character.isValidCodePoint(code.intValue())) {
      throw new Mismatch("needs a code point from 0 to 0x10FFFF, not " + code);
    }
    return Character.toString(code.intValue());
  }

  /** The value of what Python would call an int, as a bool is too. */
  static BigInteger whole(@Nullable Object value) throws Mismatch {
    if (value instanceof Number number && fitsLong(number)) {
      return BigInteger.valueOf(number.longValue());
    } else if (value instanceof BigInteger big) {
      return big;
    } else if (value instanceof Boolean flag) {
      return flag ? BigInteger.ONE : BigInteger.ZERO;
    }
    throw new Mismatch("an integer", value);
  }

  private static boolean fitsLong(Number number) {
    return number instanceof Integer
        || number instanceof Long
        || number instanceof Short
        || number instanceof Byte
        || number instanceof AtomicInteger
        || number instanceof AtomicLong
        || number instanceof LongAdder
        || number instanceof LongAccumulator;
  }

  private static BigInteger truncated(@Nullable Object value) throws Mismatch {
    if (value instanceof BigDecimal decimal) {
      return decimal.toBigInteger();
    }
    if (value instanceof BigInteger || (value instanceof Number number && fitsLong(number))) {
      return whole(value);
    }
    double real = real(value);
    if (!Double.isFinite(real)) {
      throw new Mismatch("needs a finite number, not " + Floats.repr(real));
    }
    return new BigDecimal(real).toBigInteger();
  }

  private static double real(@Nullable Object value) throws Mismatch {
    if (value instanceof Boolean flag) {
      return flag ? 1 : 0;
    }
    if (!(value instanceof Number number)) {
      throw new Mismatch("a number", value);
    }
    if (number instanceof BigInteger && Double.isInfinite(number.doubleValue())) {
      throw new Mismatch("was given an integer too large for a double");
    }
    return number.doubleValue();
  }
}
