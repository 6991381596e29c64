package ptypes.sql.jdbc;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.Period;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collection;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.runtime.SqlFunctions;
import org.apache.calcite.sql.type.SqlTypeFamily;
import org.jspecify.annotations.Nullable;
import ptypes.sql.value.Scalar;
import ptypes.sql.value.Times;

/** A result's values as plain Java: numbers, strings, {@code java.time}, lists and maps. */
final class Cells {
  private Cells() {}

  /** Converts from the form that Calcite computes with. */
  static @Nullable Object plain(@Nullable Object value, RelDataType type) {
    if (value == null) {
      return null;
    }
    return switch (type.getSqlTypeName()) {
      case INTEGER, SMALLINT, TINYINT ->
          value instanceof Integer ? value : (Object) ((Number) value).intValue();
      case BIGINT -> value instanceof Long ? value : (Object) ((Number) value).longValue();
      case DOUBLE, FLOAT ->
          value instanceof Double ? value : (Object) ((Number) value).doubleValue();
      case DECIMAL -> Scalar.decimal(value);
      case BINARY, VARBINARY -> ((ByteString) value).getBytes();
      case DATE -> Times.date(((Number) value).intValue());
      case TIME -> Times.time(((Number) value).intValue());
      case TIMESTAMP, TIMESTAMP_WITH_LOCAL_TIME_ZONE -> Times.instant(((Number) value).longValue());
      case ARRAY, MULTISET -> list((Collection<?>) value, type);
      case ROW, STRUCTURED -> row(value, type);
      case MAP -> map((Map<?, ?>) value, type);
      default -> {
        if (type.getFamily() == SqlTypeFamily.INTERVAL_DAY_TIME) {
          yield Duration.ofMillis(((Number) value).longValue());
        }
        yield type.getFamily() == SqlTypeFamily.INTERVAL_YEAR_MONTH
            ? Period.ofMonths(((Number) value).intValue()).normalized()
            : value;
      }
    };
  }

  private static List<@Nullable Object> list(Collection<?> elements, RelDataType type) {
    List<@Nullable Object> list = new ArrayList<>(elements.size());
    for (Object element : elements) {
      list.add(plain(element, Objects.requireNonNull(type.getComponentType())));
    }
    return list;
  }

  private static Map<String, @Nullable Object> row(Object values, RelDataType type) {
    Map<String, @Nullable Object> row = new LinkedHashMap<>();
    for (RelDataTypeField field : type.getFieldList()) {
      Object value =
          values instanceof List || values instanceof Object[] || type.getFieldCount() > 1
              ? SqlFunctions.structAccess(values, field.getIndex(), "f" + field.getIndex())
              : values;
      row.put(field.getName(), plain(value, field.getType()));
    }
    return row;
  }

  private static Map<String, @Nullable Object> map(Map<?, ?> entries, RelDataType type) {
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    entries.forEach(
        (key, value) ->
            map.put(
                text(plain(key, Objects.requireNonNull(type.getKeyType()))),
                plain(value, Objects.requireNonNull(type.getValueType()))));
    return map;
  }

  /** Writes times as ISO 8601 does, bytes in Base64, and arrays and rows as JSON. */
  static String text(@Nullable Object plain) {
    return switch (plain) {
      case null -> "null";
      case BigDecimal number -> isModest(number) ? number.toPlainString() : number.toString();
      case LocalDateTime time -> DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
      case byte[] bytes -> Base64.getEncoder().encodeToString(bytes);
      case List<?> list -> list.stream().map(Cells::json).collect(joining(",", "[", "]"));
      case Map<?, ?> map ->
          map.entrySet().stream()
              .map(entry -> json(entry.getKey()) + ":" + json(entry.getValue()))
              .collect(joining(",", "{", "}"));
      default -> plain.toString();
    };
  }

  /** Written out, 1E+999999999 would be a gigabyte. */
  private static boolean isModest(BigDecimal number) {
    return Math.abs((long) number.scale()) <= 100;
  }

  private static String json(@Nullable Object plain) {
    return switch (plain) {
      case null -> "null";
      case Double x when !Double.isFinite(x) -> quoted(text(x));
      case Float x when !Float.isFinite(x) -> quoted(text(x));
      case Number _, Boolean _, List<?> _, Map<?, ?> _ -> text(plain);
      default -> quoted(text(plain));
    };
  }

  private static String quoted(String text) {
    StringBuilder json = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ') {
        json.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        json.append(c == '"' || c == '\\' ? "\\" : "").append(c);
      }
    }
    return json.append('"').toString();
  }
}
