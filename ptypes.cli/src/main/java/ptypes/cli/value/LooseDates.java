package ptypes.cli.value;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.LocalDate;
import java.time.Month;
import java.time.temporal.Temporal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The dates that take a guess or a language to read, and so are read only on request. */
public final class LooseDates {
  /** As in POSIX, 69 is 1969 and 68 is 2068. */
  private static final int FIRST_SHORT_YEAR = 69;

  /** The day that spreadsheets count from, for every date after February 1900. */
  private static final LocalDate DAY_ZERO = LocalDate.of(1899, 12, 30);

  /** A fraction of a day with fewer digits is too coarse to mean milliseconds. */
  private static final int MILLISECOND_DIGITS = 8;

  private static final String WEEKDAY = "(?i)(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?";
  private static final String DAY = "(?<day>\\d\\d?)(?:st|nd|rd|th|\\.)?";
  private static final String MONTH = "(?<month>[a-z]{3,9})\\.?";
  private static final String YEAR = ",?[ /-](?<year>\\d{4}|\\d\\d)";
  private static final Pattern DAY_FIRST = Pattern.compile(WEEKDAY + DAY + "[ /-]" + MONTH + YEAR);
  private static final Pattern MONTH_FIRST =
      Pattern.compile(WEEKDAY + MONTH + "[ /-]" + DAY + YEAR);

  /** With points and short parts, as in 1.2.10, it would be a version. */
  private static final Pattern SHORT_YEAR =
      Pattern.compile("(\\d\\d?[/-]\\d\\d?[/-]|\\d\\d\\.\\d\\d\\.)(\\d\\d)");

  /** A smaller number would be before 1927, and is more likely a year or a mistake. */
  private static final Pattern DAY_NUMBER = Pattern.compile("[1-9]\\d{4}([.,]\\d{1,20})?");

  private static final Pattern RUN_TOGETHER = Pattern.compile("([12]\\d{3})(\\d\\d)(\\d\\d)");

  private LooseDates() {}

  /** Reads a date with an English month's name, or with a year of two digits. */
  static @Nullable LocalDate parse(String text, DateOrder order) {
    Matcher digits = SHORT_YEAR.matcher(text);
    if (digits.matches()) {
      return order.parse(digits.group(1) + year(digits.group(2)));
    }
    Matcher named = DAY_FIRST.matcher(text);
    if (named.matches() || named.usePattern(MONTH_FIRST).matches()) {
      for (Month month : Month.values()) {
        if (month.name().startsWith(named.group("month").toUpperCase(Locale.ROOT))) {
          return order.parse(
              year(named.group("year")) + "-" + month.getValue() + "-" + named.group("day"));
        }
      }
    }
    return null;
  }

  /** Reads {@code 20250403} or a spreadsheet's day number, whose fraction is the time of day. */
  public static @Nullable Temporal ofNumber(String text) {
    Matcher parts = RUN_TOGETHER.matcher(text);
    if (parts.matches()) {
      return DateOrder.DMY.parse(parts.replaceFirst("$1-$2-$3"));
    }
    if (!DAY_NUMBER.matcher(text).matches()) {
      return null;
    }
    BigDecimal days = new BigDecimal(text.replace(',', '.'));
    if (days.stripTrailingZeros().scale() <= 0) {
      return DAY_ZERO.plusDays(days.longValue());
    }
    BigDecimal seconds =
        days.multiply(BigDecimal.valueOf(Duration.ofDays(1).toSeconds()))
            .setScale(days.scale() < MILLISECOND_DIGITS ? 0 : 3, RoundingMode.HALF_UP);
    return DAY_ZERO.atStartOfDay().plus(Duration.ofMillis(seconds.movePointRight(3).longValue()));
  }

  private static String year(String digits) {
    return digits.length() > 2
        ? digits
        : (Integer.parseInt(digits) < FIRST_SHORT_YEAR ? "20" : "19") + digits;
  }
}
