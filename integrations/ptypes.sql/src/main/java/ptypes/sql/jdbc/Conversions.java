package ptypes.sql.jdbc;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.net.URI;
import java.sql.Date;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import ptypes.sql.value.Scalar;
import ptypes.sql.value.Times;

/** Turns a {@linkplain Cells plain value} into the class that a caller asks for. */
final class Conversions {
  private static final Map<Class<?>, Function<Object, Object>> TO =
      Map.ofEntries(
          to(String.class, Cells::text),
          to(Boolean.class, Conversions::truth),
          to(Byte.class, value -> whole(value).byteValueExact()),
          to(Short.class, value -> whole(value).shortValueExact()),
          to(Integer.class, value -> whole(value).intValueExact()),
          to(Long.class, value -> whole(value).longValueExact()),
          to(BigInteger.class, value -> whole(value).toBigInteger()),
          to(Float.class, value -> (value instanceof Number x ? x : decimal(value)).floatValue()),
          to(Double.class, value -> (value instanceof Number x ? x : decimal(value)).doubleValue()),
          to(BigDecimal.class, Conversions::decimal),
          to(UUID.class, value -> UUID.fromString((String) value)),
          to(URI.class, value -> URI.create((String) value)),
          to(Instant.class, Conversions::instant),
          to(OffsetDateTime.class, value -> instant(value).atOffset(ZoneOffset.UTC)),
          to(ZonedDateTime.class, value -> instant(value).atZone(ZoneOffset.UTC)),
          to(LocalDateTime.class, Conversions::dateTime),
          to(LocalDate.class, value -> dateTime(value).toLocalDate()),
          to(LocalTime.class, Conversions::time),
          to(Date.class, value -> Date.valueOf(dateTime(value).toLocalDate())),
          to(Time.class, Conversions::sqlTime),
          to(Timestamp.class, Conversions::timestamp));

  private Conversions() {}

  private static Map.Entry<Class<?>, Function<Object, Object>> to(
      Class<?> type, Function<Object, Object> conversion) {
    return Map.entry(type, conversion);
  }

  static <T> T convert(Object plain, Class<T> type) throws SQLException {
    try {
      return type.cast(
          type.isInstance(plain) ? plain : TO.getOrDefault(type, same -> same).apply(plain));
    } catch (ArithmeticException
        | IllegalArgumentException
        | DateTimeException
        | ClassCastException e) {
      throw new SQLDataException(
          Cells.text(plain) + " cannot be read as " + type.getSimpleName(), "22018", e);
    }
  }

  static <T> @Nullable T orNull(@Nullable Object plain, Class<T> type) throws SQLException {
    return plain == null ? null : convert(plain, type);
  }

  /** Returns the class that JDBC prescribes for {@code getObject}. */
  static Object standard(Object plain) {
    return switch (plain) {
      case LocalDate date -> Date.valueOf(date);
      case LocalTime _ -> sqlTime(plain);
      case Instant _, LocalDateTime _ -> timestamp(plain);
      default -> plain;
    };
  }

  private static boolean truth(Object value) {
    return (value instanceof String text && text.matches("(?i)true|false"))
        ? Boolean.parseBoolean(text)
        : decimal(value).signum() != 0;
  }

  private static BigDecimal decimal(Object value) {
    return switch (value) {
      case Boolean truth -> truth ? BigDecimal.ONE : BigDecimal.ZERO;
      case Number _, String _ -> Scalar.decimal(value);
      default -> throw new IllegalArgumentException("no number");
    };
  }

  private static BigDecimal whole(Object value) {
    return decimal(value).setScale(0, RoundingMode.DOWN);
  }

  private static Instant instant(Object value) {
    return switch (value) {
      case LocalDate date -> date.atStartOfDay().toInstant(ZoneOffset.UTC);
      case LocalDateTime time -> time.toInstant(ZoneOffset.UTC);
      case String text -> Times.instant(Times.parseTimestamp(text));
      default -> (Instant) value;
    };
  }

  private static LocalDateTime dateTime(Object value) {
    return value instanceof LocalDate date
        ? date.atStartOfDay()
        : Times.dateTime(Times.millis(instant(value)));
  }

  private static LocalTime time(Object value) {
    return value instanceof LocalTime time ? time : dateTime(value).toLocalTime();
  }

  private static Time sqlTime(Object value) {
    LocalDateTime time = time(value).atDate(LocalDate.EPOCH);
    return new Time(time.atZone(ZoneId.systemDefault()).toInstant().toEpochMilli());
  }

  private static Timestamp timestamp(Object value) {
    return (value instanceof LocalDate || value instanceof LocalDateTime)
        ? Timestamp.valueOf(dateTime(value))
        : new Timestamp(Times.millis(instant(value)));
  }
}
