package ptypes.sql.value;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.temporal.TemporalAccessor;

/**
 * Calcite counts a date in days and all other times in milliseconds. What lies beyond the range of
 * those numbers, such as {@link Instant#MAX}, becomes the least or greatest, and comes back so.
 */
public final class Times {
  private static final int NANOS_PER_MILLI = 1_000_000;
  private static final long LAST_SECOND = Long.MAX_VALUE / 1000 - 1;

  private Times() {}

  public static int days(LocalDate date) {
    return Math.clamp(date.toEpochDay(), Integer.MIN_VALUE, Integer.MAX_VALUE);
  }

  public static long millis(Instant instant) {
    return millis(instant.getEpochSecond(), instant.getNano());
  }

  public static long millis(LocalDateTime time) {
    return millis(time.toInstant(ZoneOffset.UTC));
  }

  public static long millis(Duration duration) {
    return millis(duration.getSeconds(), duration.getNano());
  }

  public static int millis(LocalTime time) {
    return (int) (time.toNanoOfDay() / NANOS_PER_MILLI);
  }

  private static long millis(long seconds, int nanos) {
    if (seconds > LAST_SECOND) {
      return Long.MAX_VALUE;
    }
    return seconds < -LAST_SECOND ? Long.MIN_VALUE : seconds * 1000 + nanos / NANOS_PER_MILLI;
  }

  public static LocalDate date(int days) {
    return switch (days) {
      case Integer.MIN_VALUE -> LocalDate.MIN;
      case Integer.MAX_VALUE -> LocalDate.MAX;
      default -> LocalDate.ofEpochDay(days);
    };
  }

  public static Instant instant(long millis) {
    if (millis == Long.MIN_VALUE) {
      return Instant.MIN;
    }
    return millis == Long.MAX_VALUE ? Instant.MAX : Instant.ofEpochMilli(millis);
  }

  public static LocalDateTime dateTime(long millis) {
    if (millis == Long.MIN_VALUE) {
      return LocalDateTime.MIN;
    }
    return millis == Long.MAX_VALUE
        ? LocalDateTime.MAX
        : LocalDateTime.ofInstant(Instant.ofEpochMilli(millis), ZoneOffset.UTC);
  }

  public static LocalTime time(int millis) {
    return LocalTime.MIDNIGHT.plusNanos((long) millis * NANOS_PER_MILLI);
  }

  /** Reads a date, or a date and a time as SQL or ISO 8601 writes them. The default zone is UTC. */
  public static long parseTimestamp(String text) {
    String iso = text.strip().replace(' ', 'T');
    try {
      if (iso.indexOf('T') < 0) {
        return millis(LocalDate.parse(iso).atStartOfDay());
      }
      TemporalAccessor time =
          DateTimeFormatter.ISO_DATE_TIME.parseBest(iso, OffsetDateTime::from, LocalDateTime::from);
      return time instanceof OffsetDateTime zoned
          ? millis(zoned.toInstant())
          : millis((LocalDateTime) time);
    } catch (DateTimeParseException e) {
      throw new IllegalArgumentException(
          "'" + text + "' is not a timestamp, such as '2031-03-08 17:45:00'", e);
    }
  }

  /** Reads a date as ISO 8601 writes it. */
  public static int parseDate(String text) {
    try {
      return days(LocalDate.parse(text.strip()));
    } catch (DateTimeParseException e) {
      throw new IllegalArgumentException("'" + text + "' is not a date, such as '2031-03-08'", e);
    }
  }
}
