package ptypes.text.internal.format;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.function.Predicate;

/**
 * Writes floating-point numbers as Python does: the exact binary value, rounded half to even.
 * {@link java.util.Formatter} rounds the shortest decimal half up, and so makes 2.68 of 2.675.
 */
final class Floats {
  /** No double has a digit other than zero this far from its first digit or from the point. */
  private static final int EXACT_DIGITS = 1100;

  /** Numbers with a smaller exponent are written in scientific notation. */
  private static final int MIN_PLAIN_EXPONENT = -4;

  private static final int MAX_PLAIN_REPR_EXPONENT = 15;

  private Floats() {}

  static boolean isNegative(double value) {
    return Double.compare(value, 0.0) < 0;
  }

  /** The magnitude of a number, in the style {@code 'e'}, {@code 'f'} or {@code 'g'}. */
  static String format(double value, char style, int precision, boolean alternate) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "nan" : "inf";
    }
    BigDecimal exact = new BigDecimal(Math.abs(value));
    return switch (style) {
      case 'f' -> fixed(exact, precision, alternate);
      case 'e' -> scientific(round(exact, precision + 1L), precision, alternate);
      default -> general(exact, Math.max(precision, 1), alternate);
    };
  }

  static String repr(double value) {
    double magnitude = Math.abs(value);
    return repr(value, Double.toString(magnitude), text -> Double.parseDouble(text) == magnitude);
  }

  static String repr(float value) {
    float magnitude = Math.abs(value);
    return repr(value, Float.toString(magnitude), text -> Float.parseFloat(text) == magnitude);
  }

  private static String repr(double value, String javaText, Predicate<String> readsBack) {
    String sign = isNegative(value) ? "-" : "";
    if (!Double.isFinite(value)) {
      return sign + format(value, 'f', 0, false);
    }
    BigDecimal digits =
        shortest(new BigDecimal(Math.abs(value)), new BigDecimal(javaText), readsBack);
    int exponent = exponent(digits);
    return exponent < MIN_PLAIN_EXPONENT || exponent > MAX_PLAIN_REPR_EXPONENT
        ? sign + scientific(digits, digits.precision() - 1, false)
        : sign + fixed(digits, Math.max(digits.scale(), 1), false);
  }

  /** Java's own digits read back, but are not always the fewest or, before JDK 19, the nearest. */
  private static BigDecimal shortest(
      BigDecimal exact, BigDecimal java, Predicate<String> readsBack) {
    BigDecimal best = java.stripTrailingZeros();
    for (int count = best.precision(); count > 0; count--) {
      BigDecimal candidate = round(exact, count);
      if (!readsBack.test(candidate.toString())) {
        // Above a power of two the neighbour is further off, so rounding up may still do.
        candidate = exact.round(new MathContext(count, RoundingMode.UP));
        if (!readsBack.test(candidate.toString())) {
          break;
        }
      }
      best = candidate;
    }
    return best.stripTrailingZeros();
  }

  private static String general(BigDecimal exact, int significant, boolean alternate) {
    BigDecimal rounded = round(exact, significant).stripTrailingZeros();
    int exponent = exponent(rounded);
    int shown = alternate ? significant : rounded.precision();
    return exponent < MIN_PLAIN_EXPONENT || exponent >= significant
        ? scientific(rounded, shown - 1, alternate)
        : fixed(rounded, Math.max(shown - 1 - exponent, 0), alternate);
  }

  private static String scientific(BigDecimal rounded, int decimals, boolean alwaysPoint) {
    int exponent = exponent(rounded);
    return fixed(rounded.scaleByPowerOfTen(-exponent), decimals, alwaysPoint)
        + (exponent < 0 ? "e-" : "e+")
        + (Math.abs(exponent) < 10 ? "0" : "")
        + Math.abs(exponent);
  }

  private static String fixed(BigDecimal value, int decimals, boolean alwaysPoint) {
    int computed = Math.min(decimals, EXACT_DIGITS);
    return value.setScale(computed, RoundingMode.HALF_EVEN).toPlainString()
        + (decimals == 0 && alwaysPoint ? "." : "0".repeat(decimals - computed));
  }

  private static BigDecimal round(BigDecimal value, long significant) {
    return value.round(
        new MathContext((int) Math.min(significant, EXACT_DIGITS), RoundingMode.HALF_EVEN));
  }

  private static int exponent(BigDecimal value) {
    return value.precision() - value.scale() - 1;
  }
}
