package ptypes.sql.plan;

import java.math.BigDecimal;
import java.util.List;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexExecutor;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.util.DateString;
import org.apache.calcite.util.TimestampString;
import org.jspecify.annotations.Nullable;
import ptypes.sql.value.Times;

/**
 * Values that are known while planning. Of other constant expressions only the usual casts are
 * worked out then: Calcite's executor would compile a class for each.
 */
final class Literals implements RexExecutor {
  static boolean isKnown(RexNode operand) {
    return operand instanceof RexLiteral literal && (literal.isNull() || classOf(literal) != null);
  }

  /** Returns the value of a {@linkplain #isKnown known} operand. */
  static @Nullable Object value(RexNode operand) {
    RexLiteral literal = (RexLiteral) operand;
    Class<?> type = classOf(literal);
    return type == null ? null : literal.getValueAs(type);
  }

  private static @Nullable Class<?> classOf(RexLiteral literal) {
    return switch (literal.getType().getSqlTypeName()) {
      case BOOLEAN -> Boolean.class;
      case TINYINT, SMALLINT, INTEGER, BIGINT, TIMESTAMP -> Long.class;
      case DATE, TIME -> Integer.class;
      case REAL -> Float.class;
      case FLOAT, DOUBLE -> Double.class;
      case DECIMAL -> BigDecimal.class;
      case CHAR, VARCHAR -> String.class;
      case BINARY, VARBINARY -> ByteString.class;
      default -> null;
    };
  }

  @Override
  public void reduce(RexBuilder builder, List<RexNode> constants, List<RexNode> reduced) {
    constants.forEach(constant -> reduced.add(reduce(builder, constant)));
  }

  /** Returns an expression in which those casts are done. */
  static RexNode foldCasts(RexNode expression, RexBuilder builder) {
    return expression.accept(
        new RexShuttle() {
          @Override
          public RexNode visitCall(RexCall call) {
            return reduce(builder, super.visitCall(call));
          }
        });
  }

  private static RexNode reduce(RexBuilder builder, RexNode constant) {
    if (!(constant instanceof RexCall cast
        && cast.getKind() == SqlKind.CAST
        && cast.operands.size() == 1
        && isKnown(cast.operands.getFirst())
        && value(cast.operands.getFirst()) != null)) {
      return constant;
    }
    Object value = value(cast.operands.getFirst());
    if (SqlTypeUtil.isExactNumeric(cast.operands.getFirst().getType())
        && value instanceof Number number
        && cast.getType().getSqlTypeName() == SqlTypeName.DOUBLE) {
      return builder.makeApproxLiteral(number.doubleValue(), cast.getType());
    }
    if (!(value instanceof String text)) {
      return constant;
    }
    return switch (cast.getType().getSqlTypeName()) {
      case DATE ->
          builder.makeLiteral(
              DateString.fromDaysSinceEpoch(Times.parseDate(text)), cast.getType(), true);
      case TIMESTAMP ->
          builder.makeLiteral(
              TimestampString.fromMillisSinceEpoch(Times.parseTimestamp(text)),
              cast.getType(),
              true);
      default -> constant;
    };
  }
}
