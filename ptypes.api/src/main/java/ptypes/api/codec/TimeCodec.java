package ptypes.api.codec;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import ptypes.api.Type;
import ptypes.api.spi.Memory;

/**
 * The types of {@code java.time} that are a long and up to two ints, which sort as their values do.
 * So a search compares them where they lie.
 */
abstract class TimeCodec<T> extends SlotCodec {
  private static final int MINOR = Long.BYTES;
  private static final int OFFSET = MINOR + Integer.BYTES;

  private final Class<T> javaType;

  private TimeCodec(Class<T> javaType, int ints) {
    super(Type.of(javaType.getSimpleName()), javaType, Long.BYTES + ints * Integer.BYTES);
    this.javaType = javaType;
  }

  static SlotCodec of(String name) {
    return switch (name) {
      case "LocalTime" -> new OfLocalTime();
      case "LocalDateTime" -> new OfLocalDateTime();
      case "OffsetDateTime" -> new OfOffsetDateTime();
      case "Duration" -> new OfDuration();
      case "Period" -> new OfPeriod();
      case "Year" -> new OfYear();
      case "YearMonth" -> new OfYearMonth();
      default -> throw new IllegalArgumentException(name + " is not built in");
    };
  }

  abstract long major(T value);

  int minor(T value) {
    return 0;
  }

  int offset(T value) {
    return 0;
  }

  /** Throws a {@link DateTimeException} if no value has these numbers. */
  abstract T join(long major, int minor, int offset);

  private int intAt(Memory memory, long slot, int position) {
    return position < size() ? memory.getInt(slot + position) : 0;
  }

  @Override
  public final Object read(Memory memory, long slot) {
    try {
      return join(memory.getLong(slot), intAt(memory, slot, MINOR), intAt(memory, slot, OFFSET));
    } catch (DateTimeException _) {
      throw memory.corrupt(slot, "a " + type() + " is out of range");
    }
  }

  @Override
  public final void write(Memory memory, long slot, Object value) {
    T time = javaType.cast(value);
    memory.putLong(slot, major(time));
    if (MINOR < size()) {
      memory.putInt(slot + MINOR, minor(time));
    }
    if (OFFSET < size()) {
      memory.putInt(slot + OFFSET, offset(time));
    }
  }

  @Override
  public final long hash(Object value, long seed) {
    T time = javaType.cast(value);
    long ints = (long) offset(time) << Integer.SIZE | Integer.toUnsignedLong(minor(time));
    return Hashes.ofWord(ints, Hashes.ofWord(major(time), seed));
  }

  @Override
  public final boolean equalsAt(Memory memory, long slot, Object value) {
    return compareAt(memory, slot, value) == 0;
  }

  @Override
  public final int compareAt(Memory memory, long slot, Object value) {
    T time = javaType.cast(value);
    int order = Long.compare(memory.getLong(slot), major(time));
    order = order != 0 ? order : Integer.compare(intAt(memory, slot, MINOR), minor(time));
    return order != 0 ? order : Integer.compare(intAt(memory, slot, OFFSET), offset(time));
  }

  @Override
  protected final int compare(Object left, Object right) {
    T one = javaType.cast(left);
    T other = javaType.cast(right);
    int order = Long.compare(major(one), major(other));
    order = order != 0 ? order : Integer.compare(minor(one), minor(other));
    return order != 0 ? order : Integer.compare(offset(one), offset(other));
  }

  private static final class OfLocalTime extends TimeCodec<LocalTime> {
    OfLocalTime() {
      super(LocalTime.class, 0);
    }

    @Override
    long major(LocalTime time) {
      return time.toNanoOfDay();
    }

    @Override
    LocalTime join(long nanos, int unused, int unusedToo) {
      return LocalTime.ofNanoOfDay(nanos);
    }
  }

  private static final class OfLocalDateTime extends TimeCodec<LocalDateTime> {
    OfLocalDateTime() {
      super(LocalDateTime.class, 1);
    }

    @Override
    long major(LocalDateTime time) {
      return time.toEpochSecond(ZoneOffset.UTC);
    }

    @Override
    int minor(LocalDateTime time) {
      return time.get(ChronoField.NANO_OF_SECOND);
    }

    @Override
    LocalDateTime join(long seconds, int nanos, int unused) {
      return LocalDateTime.ofEpochSecond(seconds, nanos, ZoneOffset.UTC);
    }
  }

  private static final class OfOffsetDateTime extends TimeCodec<OffsetDateTime> {
    OfOffsetDateTime() {
      super(OffsetDateTime.class, 2);
    }

    @Override
    long major(OffsetDateTime time) {
      return time.toEpochSecond();
    }

    @Override
    int minor(OffsetDateTime time) {
      return time.getNano();
    }

    @Override
    int offset(OffsetDateTime time) {
      return time.getOffset().getTotalSeconds();
    }

    @Override
    OffsetDateTime join(long seconds, int nanos, int offset) {
      ZoneOffset zone = ZoneOffset.ofTotalSeconds(offset);
      return LocalDateTime.ofEpochSecond(seconds, nanos, zone).atOffset(zone);
    }
  }

  private static final class OfDuration extends TimeCodec<Duration> {
    OfDuration() {
      super(Duration.class, 1);
    }

    @Override
    long major(Duration duration) {
      return duration.toSeconds();
    }

    @Override
    int minor(Duration duration) {
      return duration.toNanosPart();
    }

    @Override
    Duration join(long seconds, int nanos, int unused) {
      return Duration.ofSeconds(seconds, ChronoField.NANO_OF_SECOND.checkValidIntValue(nanos));
    }
  }

  /** A month is neither more nor less than thirty days, so the order is for indexes alone. */
  private static final class OfPeriod extends TimeCodec<Period> {
    OfPeriod() {
      super(Period.class, 1);
    }

    @Override
    long major(Period period) {
      return (long) period.getYears() << Integer.SIZE | Integer.toUnsignedLong(period.getMonths());
    }

    @Override
    int minor(Period period) {
      return (int) period.get(ChronoUnit.DAYS);
    }

    @Override
    Period join(long yearsAndMonths, int days, int unused) {
      return Period.of((int) (yearsAndMonths >> Integer.SIZE), (int) yearsAndMonths, days);
    }

    @Override
    public boolean isOrdered() {
      return false;
    }

    @Override
    public Comparator<Object> comparator() {
      return this::compare;
    }
  }

  private static final class OfYear extends TimeCodec<Year> {
    OfYear() {
      super(Year.class, 0);
    }

    @Override
    long major(Year year) {
      return year.getValue();
    }

    @Override
    Year join(long year, int unused, int unusedToo) {
      return Year.of(ChronoField.YEAR.checkValidIntValue(year));
    }
  }

  private static final class OfYearMonth extends TimeCodec<YearMonth> {
    OfYearMonth() {
      super(YearMonth.class, 0);
    }

    @Override
    long major(YearMonth month) {
      return month.getLong(ChronoField.PROLEPTIC_MONTH);
    }

    @Override
    YearMonth join(long months, int unused, int unusedToo) {
      return YearMonth.of(0, 1).plusMonths(ChronoField.PROLEPTIC_MONTH.checkValidValue(months));
    }
  }
}
