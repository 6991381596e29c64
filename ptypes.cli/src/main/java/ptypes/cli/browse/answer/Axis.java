package ptypes.cli.browse.answer;

import static java.time.ZoneOffset.UTC;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAccessor;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Lays the values of one class along a line.
 *
 * @param valueAt gives something whose text a filter takes for the value at a point of the line
 */
record Axis(Unit unit, ToDoubleFunction<Object> placeOf, Function<BigDecimal, ?> valueAt) {
  /** What the line counts, which decides the widths that are round. */
  enum Unit {
    FRACTIONS,
    WHOLES,
    SECONDS
  }

  /** Round lengths of time, in seconds. Longer ones are round numbers of days. */
  private static final long[] CLOCK_STEPS = {
    1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1_800, 3_600, 7_200, 10_800, 21_600, 43_200
  };

  private static final int DAY = 86_400;
  private static final int NANO_DIGITS = 9;

  /** Returns the axis for values like this one, if they have one. */
  static @Nullable Axis of(Object example) {
    ToDoubleFunction<Object> number = value -> ((Number) value).doubleValue();
    return switch (example) {
      // The float 0.7 is less than the double 0.7, but a filter from 0.7 keeps it.
      case Float _ -> new Axis(Unit.FRACTIONS, v -> Double.parseDouble(v.toString()), Axis::spell);
      case Double _, BigDecimal _ -> new Axis(Unit.FRACTIONS, number, Axis::spell);
      case Number _ -> new Axis(Unit.WHOLES, number, BigDecimal::toBigInteger);
      case LocalDate date -> counting(ChronoField.EPOCH_DAY, date);
      case YearMonth month -> counting(ChronoField.PROLEPTIC_MONTH, month);
      case Year year -> counting(ChronoField.YEAR, year);
      case Duration _ -> timing(value -> (Duration) value, since -> since);
      case LocalTime _ ->
          timing(v -> Duration.ofNanos(((LocalTime) v).toNanoOfDay()), LocalTime.MIDNIGHT::plus);
      case LocalDateTime _ ->
          timing(
              time -> sinceEpoch(((LocalDateTime) time).toInstant(UTC)),
              LocalDate.EPOCH.atStartOfDay()::plus);
      case Instant _, OffsetDateTime _, ZonedDateTime _ ->
          timing(time -> sinceEpoch(Instant.from((TemporalAccessor) time)), Instant.EPOCH::plus);
      default -> null;
    };
  }

  private static Axis counting(ChronoField field, Temporal example) {
    return new Axis(
        Unit.WHOLES,
        value -> (double) ((Temporal) value).getLong(field),
        place -> example.with(field, place.longValue()));
  }

  private static Axis timing(Function<Object, Duration> since, Function<Duration, ?> after) {
    return new Axis(
        Unit.SECONDS,
        value -> secondsIn(since.apply(value)),
        place -> {
          BigDecimal seconds = place.setScale(0, RoundingMode.FLOOR);
          long nanos = place.subtract(seconds).movePointRight(NANO_DIGITS).longValue();
          return after.apply(Duration.ofSeconds(seconds.longValue(), nanos));
        });
  }

  /** Rounds once, as the edge of a bin is, so that a value on an edge stays on it. */
  private static double secondsIn(Duration time) {
    BigDecimal fraction = BigDecimal.valueOf(time.getNano(), NANO_DIGITS);
    return BigDecimal.valueOf(time.getSeconds()).add(fraction).doubleValue();
  }

  private static Duration sinceEpoch(Instant time) {
    return Duration.ofSeconds(time.getEpochSecond(), time.getNano());
  }

  private static String spell(BigDecimal number) {
    BigDecimal bare = number.stripTrailingZeros();
    return Math.abs(bare.scale()) < 16 ? bare.toPlainString() : bare.toString();
  }

  /** Returns the first round width that is no less. */
  BigDecimal roundUp(double width) {
    if (unit == Unit.FRACTIONS) {
      return round(width);
    } else if (unit == Unit.WHOLES) {
      return round(Math.max(1, width));
    } else if (width < 1) {
      return round(Math.max(1e-9, width));
    }
    return LongStream.of(CLOCK_STEPS)
        .filter(seconds -> seconds >= width)
        .mapToObj(BigDecimal::valueOf)
        .findFirst()
        .orElseGet(() -> round(Math.max(1, width / DAY)).multiply(BigDecimal.valueOf(DAY)));
  }

  /** Returns the first of 1, 2, 5, 10, 20 and so on, or of their fractions, that is no less. */
  private static BigDecimal round(double least) {
    BigDecimal power = BigDecimal.ONE.scaleByPowerOfTen((int) Math.floor(Math.log10(least)));
    return LongStream.of(1, 2, 5)
        .mapToObj(digit -> power.multiply(BigDecimal.valueOf(digit)))
        .filter(width -> width.doubleValue() >= least)
        .findFirst()
        .orElse(power.scaleByPowerOfTen(1));
  }
}
