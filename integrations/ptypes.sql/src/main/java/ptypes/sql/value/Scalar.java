package ptypes.sql.value;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Year;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.UnaryOperator;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;
import ptypes.api.DynamicStructure;

/**
 * How SQL sees a stored type of single values, and the way back, by which a condition reaches a key
 * or an index.
 *
 * @param sqlType the type of a column
 * @param order how the store's order relates to SQL's
 * @param toSql from a stored value to one that Calcite computes with
 * @param toStored the way back, if there is one; see {@link #equalTo}
 */
public record Scalar(
    SqlTypeName sqlType,
    Order order,
    UnaryOperator<Object> toSql,
    @Nullable Function<Object, @Nullable Interval> toStored) {

  /** How the store's order of a type relates to SQL's. */
  public enum Order {
    /** They are the same. */
    SAME,
    /** The store tells some values apart that tie in SQL. */
    FINER,
    /** They differ, so only equal values can be looked for. */
    OTHER
  }

  /** A structure, as its id. Only the object itself can be looked for. */
  public static final Scalar REFERENCE =
      opaque(SqlTypeName.BIGINT, structure -> ((DynamicStructure) structure).id());

  /** A value that SQL has no type for. */
  public static final Scalar TEXT = opaque(SqlTypeName.VARCHAR, Object::toString);

  /** A structure, as the name of its own type. */
  public static final Scalar TYPE_NAME =
      opaque(SqlTypeName.VARCHAR, structure -> ((DynamicStructure) structure).typeName());

  public static final Scalar STRING = same(SqlTypeName.VARCHAR);
  public static final Scalar LONG = integer(SqlTypeName.BIGINT, Long.MAX_VALUE, n -> n);

  private static final long REST_OF_A_MILLI = 999_999;
  private static final long MILLIS_PER_DAY = 86_400_000;

  /** Times further from 1970 than this are not looked for, since some have been cut to fit. */
  private static final long FAR = Long.MAX_VALUE / 2;

  public static final Scalar LOCAL_DATE_TIME =
      counted(
          SqlTypeName.TIMESTAMP,
          Order.FINER,
          time -> Times.millis((LocalDateTime) time),
          t -> Interval.of(Times.dateTime(t), Times.dateTime(t).plusNanos(REST_OF_A_MILLI)));

  /** Returns how SQL sees the built-in type of this name, if it is one. */
  public static @Nullable Scalar ofBuiltIn(String name) {
    return switch (name) {
      case "Boolean" -> same(SqlTypeName.BOOLEAN);
      case "Byte" -> integer(SqlTypeName.INTEGER, Byte.MAX_VALUE, n -> (byte) n);
      case "Short" -> integer(SqlTypeName.INTEGER, Short.MAX_VALUE, n -> (short) n);
      case "Integer" -> integer(SqlTypeName.INTEGER, Integer.MAX_VALUE, n -> (int) n);
      case "Long" -> LONG;
      // Adding zero turns -0.0 into 0.0, so that they fall into one group.
      case "Float" -> new Scalar(SqlTypeName.REAL, Order.FINER, x -> (float) x + 0, Scalar::floats);
      case "Double" ->
          new Scalar(SqlTypeName.DOUBLE, Order.FINER, x -> (double) x + 0, Scalar::doubles);
      case "BigDecimal" ->
          new Scalar(SqlTypeName.DECIMAL, Order.SAME, x -> x, x -> Interval.of(decimal(x)));
      case "BigInteger" ->
          new Scalar(
              SqlTypeName.DECIMAL, Order.SAME, n -> new BigDecimal((BigInteger) n), Scalar::whole);
      case "String" -> STRING;
      case "Character" ->
          new Scalar(SqlTypeName.VARCHAR, Order.SAME, Object::toString, Scalar::character);
      case "UUID" -> new Scalar(SqlTypeName.VARCHAR, Order.OTHER, Object::toString, Scalar::uuid);
      case "byte[]" ->
          new Scalar(
              SqlTypeName.VARBINARY,
              Order.SAME,
              bytes -> new ByteString((byte[]) bytes),
              bytes -> Interval.of(((ByteString) bytes).getBytes()));
      case "LocalDate" ->
          counted(
              SqlTypeName.DATE,
              Order.SAME,
              date -> Times.days((LocalDate) date),
              days ->
                  Math.abs(days) < Integer.MAX_VALUE ? Interval.of(Times.date((int) days)) : null);
      case "Instant" ->
          counted(
              SqlTypeName.TIMESTAMP,
              Order.FINER,
              instant -> Times.millis((Instant) instant),
              t -> Interval.of(Times.instant(t), Times.instant(t).plusNanos(REST_OF_A_MILLI)));
      case "LocalDateTime" -> LOCAL_DATE_TIME;
      case "LocalTime" ->
          counted(
              SqlTypeName.TIME, Order.FINER, time -> Times.millis((LocalTime) time), Scalar::times);
      case "Duration" ->
          counted(
              SqlTypeName.INTERVAL_DAY_SECOND,
              Order.FINER,
              duration -> Times.millis((Duration) duration),
              t ->
                  Interval.of(
                      Duration.ofMillis(t), Duration.ofMillis(t).plusNanos(REST_OF_A_MILLI)));
      case "OffsetDateTime" ->
          opaque(SqlTypeName.TIMESTAMP, time -> Times.millis(((OffsetDateTime) time).toInstant()));
      case "ZonedDateTime" ->
          opaque(SqlTypeName.TIMESTAMP, time -> Times.millis(((ZonedDateTime) time).toInstant()));
      case "Year" ->
          counted(
              SqlTypeName.INTEGER,
              Order.SAME,
              year -> ((Year) year).getValue(),
              year -> Math.abs(year) <= Year.MAX_VALUE ? Interval.of(Year.of((int) year)) : null);
      case "Period", "YearMonth", "URI" -> TEXT;
      default -> null;
    };
  }

  /** Returns how SQL sees an enum: by name, while the store sorts it by age. */
  public static Scalar ofEnum(List<String> constants) {
    return new Scalar(
        SqlTypeName.VARCHAR,
        Order.OTHER,
        name -> name,
        name -> constants.contains(name) ? Interval.of(name) : Interval.EMPTY);
  }

  /** Returns how SQL sees a type that has one value. */
  public static Scalar constant(String text) {
    return opaque(SqlTypeName.VARCHAR, _ -> text);
  }

  /** Returns any exact or floating-point number as a decimal. */
  public static BigDecimal decimal(Object number) {
    return switch (number) {
      case BigDecimal decimal -> decimal;
      case Long _, Integer _, Short _, Byte _ -> BigDecimal.valueOf(((Number) number).longValue());
      default -> new BigDecimal(number.toString().strip());
    };
  }

  /** Returns whether the store can be asked for a value of this type. */
  public boolean canBeFound() {
    return toStored != null || equals(REFERENCE);
  }

  /** Returns the stored values that are equal to one of SQL's, or null if that is unknown. */
  public @Nullable Interval equalTo(Object value) {
    return toStored == null ? null : toStored.apply(value);
  }

  /** Returns the greatest stored value that lies in any range, if others sort after it. */
  public @Nullable Object ceiling() {
    return switch (sqlType) {
      case REAL -> Float.POSITIVE_INFINITY;
      case DOUBLE -> Double.POSITIVE_INFINITY;
      default -> null;
    };
  }

  /** Compares as SQL does. Numbers may be of different classes, but not NaN. */
  @SuppressWarnings("unchecked") // Strings, booleans and bytes are compared with their own kind.
  public int compare(Object left, Object right) {
    if (!(left instanceof Number a && right instanceof Number b)) {
      return ((Comparable<Object>) left).compareTo(right);
    }
    return switch (sqlType) {
      case REAL, DOUBLE -> Double.compare(a.doubleValue() + 0, b.doubleValue() + 0);
      case DECIMAL -> decimal(a).compareTo(decimal(b));
      default -> Long.compare(a.longValue(), b.longValue());
    };
  }

  private static Scalar same(SqlTypeName type) {
    return new Scalar(type, Order.SAME, value -> value, Interval::of);
  }

  private static Scalar opaque(SqlTypeName type, UnaryOperator<Object> toSql) {
    return new Scalar(type, Order.OTHER, toSql, null);
  }

  private static Scalar integer(SqlTypeName type, long max, LongFunction<Object> narrow) {
    return new Scalar(
        type,
        Order.SAME,
        max < Integer.MAX_VALUE ? n -> ((Number) n).intValue() : n -> n,
        number -> {
          long n = ((Number) number).longValue();
          return n >= -max - 1 && n <= max ? Interval.of(narrow.apply(n)) : null;
        });
  }

  private static Scalar counted(
      SqlTypeName type,
      Order order,
      UnaryOperator<Object> toSql,
      LongFunction<@Nullable Interval> toStored) {
    return new Scalar(
        type,
        order,
        toSql,
        number -> {
          long count = ((Number) number).longValue();
          return count > -FAR && count < FAR ? toStored.apply(count) : null;
        });
  }

  private static @Nullable Interval times(long millis) {
    LocalTime time = Times.time((int) millis);
    return millis >= 0 && millis < MILLIS_PER_DAY
        ? Interval.of(time, time.plusNanos(REST_OF_A_MILLI))
        : null;
  }

  private static Interval doubles(Object number) {
    double x = ((Number) number).doubleValue();
    return x == 0 ? Interval.of(-0.0, 0.0) : Interval.of(x);
  }

  private static @Nullable Interval floats(Object number) {
    double x = ((Number) number).doubleValue();
    if (x == 0) {
      return Interval.of(-0f, 0f);
    }
    return (float) x == x ? Interval.of((float) x) : null;
  }

  private static @Nullable Interval whole(Object number) {
    BigDecimal decimal = decimal(number).stripTrailingZeros();
    return decimal.scale() <= 0 ? Interval.of(decimal.toBigInteger()) : null;
  }

  private static @Nullable Interval character(Object text) {
    return ((String) text).length() == 1 ? Interval.of(((String) text).charAt(0)) : null;
  }

  private static Interval uuid(Object text) {
    try {
      UUID uuid = UUID.fromString((String) text);
      return uuid.toString().equals(text) ? Interval.of(uuid) : Interval.EMPTY;
    } catch (IllegalArgumentException _) {
      return Interval.EMPTY;
    }
  }
}
