package ptypes.cli.value;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.Temporal;
import org.jspecify.annotations.Nullable;

/**
 * A date, a time of day or both, as it was written.
 *
 * @param value a {@code LocalDate}, {@code LocalTime}, {@code LocalDateTime} or {@code
 *     OffsetDateTime}
 * @param isLoose whether it is in a form that is read only on request, as {@code 3 Apr 2025},
 *     {@code 1/25/99} and {@code 3:45} are
 * @param isUtc whether it names UTC, and not an offset that happens to be zero
 */
public record Moment(Temporal value, boolean isLoose, boolean isUtc) {
  private static final int MAX_LENGTH = 64;
  private static final int NANO_DIGITS = 9;

  /** Returns the moment that all of {@code text} spells, or null if it spells none. */
  public static @Nullable Moment parse(String text, DateOrder order) {
    if (text.length() > MAX_LENGTH) {
      return null;
    }
    int colon = text.indexOf(':');
    if (colon < 0) {
      return date(text, order);
    }
    int hour = colon;
    while (hour > 0 && isDigit(text.charAt(hour - 1))) {
      hour--;
    }
    if (hour == 0) {
      return time(text, 0, null);
    }
    int dateEnd = hour - (text.startsWith(", ", hour - 2) ? 2 : 1);
    Moment date =
        "T ".indexOf(text.charAt(hour - 1)) < 0 ? null : date(text.substring(0, dateEnd), order);
    return date == null ? null : time(text, hour, date);
  }

  private static @Nullable Moment date(String text, DateOrder order) {
    LocalDate usual = order.parse(text);
    LocalDate date = usual != null ? usual : LooseDates.parse(text, order);
    return date == null ? null : new Moment(date, usual == null, false);
  }

  /** Reads {@code H:mm[:ss[.fraction]][ AM|PM][offset]}, and puts it on a date if there is one. */
  private static @Nullable Moment time(String text, int start, @Nullable Moment date) {
    int colon = Numeral.afterDigits(text, start);
    int at = colon + 3;
    if (colon == start || colon > start + 2 || Numeral.afterDigits(text, colon + 1) != at) {
      return null;
    }
    int hour = Integer.parseInt(text, start, colon, 10);
    int minute = Integer.parseInt(text, colon + 1, at, 10);
    int second = 0;
    int nanos = 0;
    if (text.startsWith(":", at) && Numeral.afterDigits(text, at + 1) == at + 3) {
      second = Integer.parseInt(text, at + 1, at + 3, 10);
      at += 3;
      boolean marked = text.startsWith(".", at) || text.startsWith(",", at);
      int digits = marked ? Numeral.afterDigits(text, at + 1) - (at + 1) : 0;
      if (digits >= 1 && digits <= NANO_DIGITS) {
        nanos =
            Integer.parseInt(text, at + 1, at + 1 + digits, 10)
                * Math.powExact(10, NANO_DIGITS - digits);
        at += 1 + digits;
      }
    }
    String rest = text.substring(afterSpace(text, at));
    boolean afternoon = rest.regionMatches(true, 0, "PM", 0, 2);
    if ((afternoon || rest.regionMatches(true, 0, "AM", 0, 2)) && hour >= 1 && hour <= 12) {
      hour = hour % 12 + (afternoon ? 12 : 0);
      rest = rest.substring(afterSpace(rest, 2));
    }
    try {
      LocalTime time = LocalTime.of(hour, minute, second, nanos);
      if (date == null) {
        // 3:45 is as likely a length of time, a score or a verse.
        return rest.isEmpty() ? new Moment(time, text.length() == "3:45".length(), false) : null;
      }
      LocalDate day = (LocalDate) date.value();
      if (rest.isEmpty()) {
        return new Moment(day.atTime(time), date.isLoose(), false);
      }
      boolean utc = rest.equalsIgnoreCase("Z") || rest.equals("UTC") || rest.equals("GMT");
      ZoneOffset offset = utc ? ZoneOffset.UTC : ZoneOffset.of(rest);
      return new Moment(day.atTime(time).atOffset(offset), date.isLoose(), utc);
    } catch (DateTimeException _) {
      return null;
    }
  }

  private static int afterSpace(String text, int at) {
    return at < text.length() && Character.isSpaceChar(text.charAt(at)) ? at + 1 : at;
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
