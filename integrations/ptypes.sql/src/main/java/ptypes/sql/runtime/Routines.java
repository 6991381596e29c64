package ptypes.sql.runtime;

import java.math.BigDecimal;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;
import ptypes.sql.value.Scalar;

/** What a plan calls where Calcite's own function would lose digits, or take too long. */
public final class Routines {
  private Routines() {}

  /** Returns a number, or a string of one, with the scale that it has. */
  public static BigDecimal decimal(Object number) {
    try {
      return Scalar.decimal(number);
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException("'" + number + "' is not a decimal number", e);
    }
  }

  /** Returns the same object, by {@code equals}, for 1.5 and 1.50. */
  public static BigDecimal key(BigDecimal number) {
    BigDecimal bare = number.stripTrailingZeros();
    return bare.scale() < 0 ? bare.setScale(0) : bare;
  }

  /** Returns 0.0 for -0.0. */
  public static double key(Double number) {
    return number + 0;
  }

  public static float key(Float number) {
    return number + 0;
  }

  /** Returns the same text for any letter case. */
  public static String fold(String text) {
    StringBuilder folded = new StringBuilder(text.length());
    text.codePoints()
        .forEach(c -> folded.appendCodePoint(Character.toLowerCase(Character.toUpperCase(c))));
    return folded.toString();
  }

  /** Returns NTILE for the row of that number. The larger tiles come first. */
  public static long tile(Long number, Long rows, Number tiles) {
    if (tiles.longValue() < 1) {
      throw new IllegalArgumentException("NTILE takes a positive number, not " + tiles);
    }
    long size = rows / tiles.longValue();
    long larger = rows % tiles.longValue();
    long before = number - 1;
    return 1 + (before < larger * (size + 1) ? before / (size + 1) : (before - larger) / size);
  }

  public static double percentRank(Long rank, Long rows) {
    return (rank - 1.0) / Math.max(1, rows - 1);
  }

  public static BigDecimal divide(BigDecimal dividend, BigDecimal divisor) {
    return dividend.divide(divisor, MathContext.DECIMAL128);
  }

  public static long rowCount(@Nullable Object value) {
    if (value instanceof Number number && number.doubleValue() >= 0) {
      return number.doubleValue() < Long.MAX_VALUE ? number.longValue() : Long.MAX_VALUE;
    }
    throw new IllegalArgumentException("LIMIT and OFFSET take a number of rows, not " + value);
  }

  /** Matches {@code %} and {@code _}. A regular expression could backtrack for hours. */
  public static boolean like(String text, String pattern) {
    int at = 0;
    int in = 0;
    int lastWildcard = -1;
    int retryAt = 0;
    while (at < text.length()) {
      int wanted = in < pattern.length() ? pattern.charAt(in) : -1;
      if (wanted == '%') {
        lastWildcard = in++;
        retryAt = at;
        if (in == pattern.length()) {
          return true;
        }
      } else if (wanted == '_') {
        at += Character.charCount(text.codePointAt(at));
        in++;
      } else if (wanted == text.charAt(at)) {
        at++;
        in++;
      } else if (lastWildcard >= 0) {
        in = lastWildcard + 1;
        at = ++retryAt;
      } else {
        return false;
      }
    }
    while (in < pattern.length() && pattern.charAt(in) == '%') {
      in++;
    }
    return in == pattern.length();
  }
}
