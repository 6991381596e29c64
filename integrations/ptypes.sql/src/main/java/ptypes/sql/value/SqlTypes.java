package ptypes.sql.value;

import java.lang.reflect.Type;
import java.math.RoundingMode;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.calcite.avatica.util.TimeUnit;
import org.apache.calcite.jdbc.JavaTypeFactoryImpl;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.rel.type.RelDataTypeSystemImpl;
import org.apache.calcite.rel.type.RelRecordType;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/** Makes the types of one statement. Not thread-safe. */
public final class SqlTypes extends JavaTypeFactoryImpl {
  /**
   * A stored decimal has a scale of its own, for which Calcite has no type. So a type with at least
   * this scale stands for any: nothing is rounded or padded to it.
   */
  private static final int ANY_SCALE = 100;

  private static final int MAX_DIGITS = 2000;

  public SqlTypes() {
    super(new Rules());
  }

  /** Returns whether this is the type of decimals that keep their own scale. */
  public static boolean hasAnyScale(RelDataType type) {
    return SqlTypeUtil.isDecimal(type) && type.getScale() >= ANY_SCALE;
  }

  /** Returns the type of this name that holds every stored value. */
  public static RelDataType widest(RelDataTypeFactory types, SqlTypeName name, boolean nullable) {
    RelDataType type =
        switch (name) {
          case DECIMAL -> types.createSqlType(name, 3 * ANY_SCALE, ANY_SCALE);
          case INTERVAL_DAY_SECOND ->
              types.createSqlIntervalType(
                  new SqlIntervalQualifier(TimeUnit.DAY, 9, TimeUnit.SECOND, 3, SqlParserPos.ZERO));
          default -> types.createSqlType(name);
        };
    return types.createTypeWithNullability(type, nullable);
  }

  @Override
  public Charset getDefaultCharset() {
    return StandardCharsets.UTF_8;
  }

  /** Calcite would paste the names of fields, which a store or a query chooses, into Java code. */
  @Override
  public Type getJavaClass(RelDataType type) {
    if (!(type instanceof RelRecordType)) {
      return super.getJavaClass(type);
    }
    List<RelDataType> fields = type.getFieldList().stream().map(RelDataTypeField::getType).toList();
    List<String> names = IntStream.range(0, fields.size()).mapToObj(i -> "f" + i).toList();
    return super.getJavaClass(createStructType(fields, names));
  }

  /** Where Calcite's own rules would lose digits or pad text. */
  private static final class Rules extends RelDataTypeSystemImpl {
    @Override
    public int getMaxPrecision(SqlTypeName name) {
      return switch (name) {
        case DECIMAL -> MAX_DIGITS;
        case CHAR, VARCHAR, BINARY, VARBINARY -> Integer.MAX_VALUE;
        default -> super.getMaxPrecision(name);
      };
    }

    @Override
    public int getMaxScale(SqlTypeName name) {
      return name == SqlTypeName.DECIMAL ? MAX_DIGITS / 2 : super.getMaxScale(name);
    }

    @Override
    public int getDefaultPrecision(SqlTypeName name) {
      return switch (name) {
        case TIME, TIMESTAMP -> 3;
        case DECIMAL -> ANY_SCALE;
        default -> super.getDefaultPrecision(name);
      };
    }

    @Override
    public RoundingMode roundingMode() {
      return RoundingMode.HALF_UP;
    }

    @Override
    public boolean shouldConvertRaggedUnionTypesToVarying() {
      return true;
    }

    @Override
    public RelDataType deriveSumType(RelDataTypeFactory types, RelDataType argument) {
      return widened(types, argument, SqlTypeName.BIGINT);
    }

    @Override
    public RelDataType deriveAvgAggType(RelDataTypeFactory types, RelDataType argument) {
      return widened(types, argument, SqlTypeName.DOUBLE);
    }

    @Override
    public RelDataType deriveCovarType(RelDataTypeFactory types, RelDataType x, RelDataType y) {
      return widest(types, SqlTypeName.DOUBLE, x.isNullable() || y.isNullable());
    }

    @Override
    public @Nullable RelDataType deriveDecimalDivideType(
        RelDataTypeFactory types, RelDataType dividend, RelDataType divisor) {
      return super.deriveDecimalDivideType(types, dividend, divisor) == null
          ? null
          : widest(types, SqlTypeName.DECIMAL, false);
    }

    private static RelDataType widened(
        RelDataTypeFactory types, RelDataType argument, SqlTypeName forIntegers) {
      return switch (argument.getSqlTypeName()) {
        case TINYINT, SMALLINT, INTEGER, BIGINT ->
            widest(types, forIntegers, argument.isNullable());
        case REAL -> widest(types, SqlTypeName.DOUBLE, argument.isNullable());
        case DECIMAL -> widest(types, SqlTypeName.DECIMAL, argument.isNullable());
        default -> argument;
      };
    }
  }
}
