package ptypes.sql.jdbc;

import java.math.BigDecimal;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.type.SqlTypeFamily;
import org.jspecify.annotations.Nullable;
import ptypes.sql.plan.Output;
import ptypes.sql.plan.Plan;
import ptypes.sql.value.Scalar;
import ptypes.sql.value.Times;

/** The values of a statement's parameters, by their numbers. None is ever rounded to fit. */
record Arguments(Map<Integer, @Nullable Object> values) {
  static final Arguments NONE = new Arguments(Map.of());

  /** A JDBC timestamp: an instant, or the time on that zone's clocks if the parameter is local. */
  record Moment(ZonedDateTime time) {
    Object as(Output parameter) {
      return parameter.isLocal() ? time.toLocalDateTime() : time.toInstant();
    }
  }

  Arguments {
    values = new HashMap<>(values);
  }

  /** Returns them as a plan computes with them. */
  List<@Nullable Object> of(Plan plan) throws SQLException {
    List<@Nullable Object> converted = new ArrayList<>();
    for (Output parameter : plan.isExplanation() ? List.<Output>of() : plan.parameters()) {
      RelDataType type = parameter.type();
      int number = converted.size() + 1;
      if (!values.containsKey(number)) {
        throw new SQLException("Parameter " + number + " has no value", "07001");
      }
      Object given = values.get(number);
      Object value = given instanceof Moment moment ? moment.as(parameter) : given;
      try {
        converted.add(value == null ? null : convert(value, type));
      } catch (ArithmeticException
          | IllegalArgumentException
          | DateTimeException
          | ClassCastException e) {
        throw new SQLDataException(
            "Parameter %d stands for %s, which cannot hold %s. CAST(? AS ...) gives it another type"
                .formatted(number, type.getSqlTypeName(), value),
            "22018",
            e);
      }
    }
    return converted;
  }

  private static Object convert(Object value, RelDataType type) {
    return switch (type.getSqlTypeName()) {
      case BOOLEAN -> (Boolean) value;
      case TINYINT -> number(value).byteValueExact();
      case SMALLINT -> number(value).shortValueExact();
      case INTEGER -> number(value).intValueExact();
      case BIGINT -> value instanceof Long ? value : number(value).longValueExact();
      case DECIMAL -> number(value);
      case REAL -> (value instanceof Number x ? x : number(value)).floatValue();
      case FLOAT, DOUBLE -> (value instanceof Number x ? x : number(value)).doubleValue();
      case CHAR, VARCHAR -> text(value);
      case BINARY, VARBINARY -> new ByteString((byte[]) value);
      case DATE -> value instanceof String s ? Times.parseDate(s) : Times.days((LocalDate) value);
      case TIME -> Times.millis(value instanceof String s ? LocalTime.parse(s) : (LocalTime) value);
      case TIMESTAMP -> timestamp(value);
      default -> {
        if (type.getFamily() != SqlTypeFamily.INTERVAL_DAY_TIME) {
          throw new IllegalArgumentException("no value can be given for " + type);
        }
        yield Times.millis(value instanceof String s ? Duration.parse(s) : (Duration) value);
      }
    };
  }

  private static BigDecimal number(Object value) {
    return Scalar.decimal(value);
  }

  private static String text(Object value) {
    return switch (value) {
      case Enum<?> constant -> constant.name();
      case byte[] _ -> throw new IllegalArgumentException("bytes are no text");
      default -> value.toString();
    };
  }

  private static long timestamp(Object value) {
    return switch (value) {
      case String text -> Times.parseTimestamp(text);
      case LocalDate date -> Times.millis(date.atStartOfDay());
      case LocalDateTime time -> Times.millis(time);
      case OffsetDateTime time -> Times.millis(time.toInstant());
      case ZonedDateTime time -> Times.millis(time.toInstant());
      default -> Times.millis((Instant) value);
    };
  }
}
