package ptypes.sql.jdbc;

import java.math.BigDecimal;
import java.sql.Array;
import java.sql.Date;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.type.SqlTypeUtil;
import ptypes.sql.value.SqlTypes;

/** One of Calcite's types, as JDBC describes it. */
record JdbcType(RelDataType type) {
  /** For a column without a limit, which tools would make as wide as they are told. */
  private static final int USUAL_WIDTH = 40;

  int code() {
    return switch (type.getSqlTypeName()) {
      case MULTISET -> Types.ARRAY;
      case ROW, STRUCTURED -> Types.JAVA_OBJECT;
      case FLOAT -> Types.DOUBLE;
      default -> type.getSqlTypeName().getJdbcOrdinal();
    };
  }

  String name() {
    return type.getSqlTypeName().getSpaceName();
  }

  /** Returns zero where there is no limit. */
  int precision() {
    return switch (type.getSqlTypeName()) {
      case DATE -> "2031-03-08".length();
      case TIME -> "17:45:00.000".length();
      case TIMESTAMP -> "2031-03-08T17:45:00.000Z".length();
      default -> SqlTypes.hasAnyScale(type) ? 0 : Math.max(0, type.getPrecision());
    };
  }

  int scale() {
    if (code() == Types.TIME || code() == Types.TIMESTAMP) {
      return type.getPrecision();
    }
    return SqlTypes.hasAnyScale(type) ? 0 : Math.max(0, type.getScale());
  }

  int width() {
    return precision() == 0 ? USUAL_WIDTH : precision() + (isNumber() ? 2 : 0);
  }

  boolean isNumber() {
    return SqlTypeUtil.isNumeric(type);
  }

  boolean isText() {
    return SqlTypeUtil.isCharacter(type);
  }

  /** Returns 0 or 1, which mean the same in all of JDBC's metadata. */
  int nullability() {
    return type.isNullable() ? 1 : 0;
  }

  Class<?> javaClass() {
    return switch (code()) {
      case Types.BOOLEAN -> Boolean.class;
      case Types.TINYINT, Types.SMALLINT, Types.INTEGER -> Integer.class;
      case Types.BIGINT -> Long.class;
      case Types.REAL -> Float.class;
      case Types.DOUBLE -> Double.class;
      case Types.DECIMAL -> BigDecimal.class;
      case Types.CHAR, Types.VARCHAR -> String.class;
      case Types.BINARY, Types.VARBINARY -> byte[].class;
      case Types.DATE -> Date.class;
      case Types.TIME -> Time.class;
      case Types.TIMESTAMP -> Timestamp.class;
      case Types.ARRAY -> Array.class;
      default -> Object.class;
    };
  }
}
