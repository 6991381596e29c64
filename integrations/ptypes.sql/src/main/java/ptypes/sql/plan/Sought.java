package ptypes.sql.plan;

import static org.apache.calcite.sql.type.SqlTypeUtil.isApproximateNumeric;
import static org.apache.calcite.sql.type.SqlTypeUtil.isCharacter;
import static org.apache.calcite.sql.type.SqlTypeUtil.isExactNumeric;
import static org.apache.calcite.sql.type.SqlTypeUtil.isIntType;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;
import ptypes.sql.table.Column;
import ptypes.sql.table.Comparison;
import ptypes.sql.value.SqlTypes;

/** A condition that a scan can decide: a column against values that are the same for all rows. */
record Sought(Column.Single column, Comparison comparison, List<RexNode> operands) {

  /** Returns null if the condition is of no such form. */
  static @Nullable Sought of(RexNode condition, List<Column> columns) {
    if (!(condition instanceof RexCall call)) {
      return null;
    }
    return switch (call.getKind()) {
      case IS_NULL -> of(call.operands.getFirst(), Comparison.IS_NULL, List.of(), columns);
      case IS_NOT_NULL -> of(call.operands.getFirst(), Comparison.IS_NOT_NULL, List.of(), columns);
      case OR -> anyOf(RelOptUtil.disjunctions(call), columns);
      case LIKE ->
          call.getOperator().equals(SqlStdOperatorTable.LIKE) && call.operands.size() == 2
              ? of(call.operands.getFirst(), Comparison.LIKE, call.operands.subList(1, 2), columns)
              : null;
      case EQUALS,
          NOT_EQUALS,
          LESS_THAN,
          LESS_THAN_OR_EQUAL,
          GREATER_THAN,
          GREATER_THAN_OR_EQUAL -> {
        RexNode left = call.operands.getFirst();
        RexNode right = call.operands.getLast();
        yield isFixed(right)
            ? of(left, comparison(call.getKind()), List.of(right), columns)
            : of(right, comparison(call.getKind().reverse()), List.of(left), columns);
      }
      default -> null;
    };
  }

  private static Comparison comparison(SqlKind kind) {
    return switch (kind) {
      case EQUALS -> Comparison.IN;
      case LESS_THAN -> Comparison.LESS;
      case LESS_THAN_OR_EQUAL -> Comparison.AT_MOST;
      case GREATER_THAN -> Comparison.GREATER;
      case GREATER_THAN_OR_EQUAL -> Comparison.AT_LEAST;
      default -> Comparison.NOT_EQUAL;
    };
  }

  private static @Nullable Sought anyOf(List<RexNode> alternatives, List<Column> columns) {
    Column.Single column = null;
    List<RexNode> values = new ArrayList<>();
    for (RexNode alternative : alternatives) {
      Sought one = of(alternative, columns);
      if (one == null
          || one.comparison != Comparison.IN
          || (column != null && !column.equals(one.column))) {
        return null;
      }
      column = one.column;
      values.addAll(one.operands);
    }
    return column == null ? null : new Sought(column, Comparison.IN, List.copyOf(values));
  }

  private static @Nullable Sought of(
      RexNode subject, Comparison comparison, List<RexNode> operands, List<Column> columns) {
    return withoutWidening(subject) instanceof RexInputRef field
            && columns.get(field.getIndex()) instanceof Column.Single column
            && operands.stream().allMatch(o -> isFixed(o) && fits(o.getType(), field.getType()))
        ? new Sought(column, comparison, List.copyOf(operands))
        : null;
  }

  private static boolean isFixed(RexNode value) {
    return RelOptUtil.InputFinder.bits(value).isEmpty() && RexUtil.isDeterministic(value);
  }

  private static boolean fits(RelDataType value, RelDataType column) {
    return switch (column.getSqlTypeName()) {
      case INTEGER, BIGINT -> isIntType(value);
      case DECIMAL -> isExactNumeric(value);
      case DOUBLE -> isExactNumeric(value) || isApproximateNumeric(value);
      case REAL -> isApproximateNumeric(value);
      case VARCHAR -> isCharacter(value);
      default -> value.getSqlTypeName().getFamily() == column.getSqlTypeName().getFamily();
    };
  }

  /** Takes off the casts that change no value. */
  private static RexNode withoutWidening(RexNode value) {
    if (!(value instanceof RexCall cast && cast.getKind() == SqlKind.CAST)) {
      return value;
    }
    RexNode inner = cast.operands.getFirst();
    SqlTypeName from = inner.getType().getSqlTypeName();
    RelDataType to = cast.getType();
    boolean keepsValues =
        switch (to.getSqlTypeName()) {
          case BIGINT -> isIntType(inner.getType());
          case DOUBLE -> isApproximateNumeric(inner.getType());
          case DECIMAL -> from == SqlTypeName.DECIMAL && SqlTypes.hasAnyScale(to);
          default ->
              from == to.getSqlTypeName() && inner.getType().getPrecision() == to.getPrecision();
        };
    return keepsValues ? withoutWidening(inner) : value;
  }

  boolean isEquality() {
    return comparison == Comparison.IN;
  }

  @Override
  public String toString() {
    String values = operands.stream().map(RexNode::toString).collect(Collectors.joining(", "));
    if (isEquality()) {
      return column.name() + (operands.size() == 1 ? " = " + values : " IN (" + values + ")");
    }
    return (column.name() + " " + comparison.sql() + " " + values).strip();
  }
}
