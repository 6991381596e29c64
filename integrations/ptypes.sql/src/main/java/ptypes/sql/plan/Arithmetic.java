package ptypes.sql.plan;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.core.Values;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.rex.RexWindow;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlLibraryOperators;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;
import ptypes.sql.value.SqlTypes;

/**
 * Replaces the operators that Calcite would run wrongly: an integer fails where it would wrap
 * round, and a decimal keeps its own scale. This comes last, since no rule knows the replacements.
 */
final class Arithmetic extends RexShuttle {
  private final RexBuilder builder;

  private Arithmetic(RexBuilder builder) {
    this.builder = builder;
  }

  static RelNode makeExact(RelNode plan) {
    Arithmetic arithmetic = new Arithmetic(plan.getCluster().getRexBuilder());
    return Trees.rewrite(
        plan,
        node ->
            switch (node) {
              case Aggregate aggregate -> exact(aggregate);
              case Values values -> unpadded(values);
              default -> node.accept(arithmetic);
            });
  }

  /** Calcite has padded these literals to the scale that stands for any. */
  private static RelNode unpadded(Values values) {
    RexBuilder builder = values.getCluster().getRexBuilder();
    List<RexNode> plain = List.copyOf(builder.identityProjects(values.getRowType()));
    List<RexNode> bare =
        plain.stream()
            .map(
                field ->
                    SqlTypes.hasAnyScale(field.getType()) ? Equality.keyOf(field, builder) : field)
            .toList();
    return bare.equals(plain)
        ? values
        : LogicalProject.create(values, List.of(), bare, values.getRowType(), Set.of());
  }

  /** An average is worked out from a sum, which must not overflow where the average would not. */
  static RelNode averageAsDoubles(RelNode plan) {
    return Trees.rewrite(
        plan, node -> node instanceof Aggregate aggregate ? asDoubles(aggregate) : node);
  }

  private static RelNode asDoubles(Aggregate aggregate) {
    RelNode input = aggregate.getInput();
    RexBuilder builder = input.getCluster().getRexBuilder();
    List<RexNode> fields = new ArrayList<>(builder.identityProjects(input.getRowType()));
    List<AggregateCall> calls = new ArrayList<>();
    for (AggregateCall call : aggregate.getAggCallList()) {
      boolean averages = call.getAggregation().getKind() == SqlKind.AVG;
      RexNode term = averages ? fields.get(call.getArgList().getFirst()) : null;
      if (term != null && term.getType().getSqlTypeName() == SqlTypeName.BIGINT) {
        boolean nullable = term.getType().isNullable();
        fields.add(
            builder.makeCast(
                SqlTypes.widest(builder.getTypeFactory(), SqlTypeName.DOUBLE, nullable), term));
        calls.add(call.withArgList(List.of(fields.size() - 1)));
      } else {
        calls.add(call);
      }
    }
    return calls.equals(aggregate.getAggCallList())
        ? aggregate
        : aggregate.copy(
            aggregate.getTraitSet(),
            LogicalProject.create(input, List.of(), fields, (List<String>) null, Set.of()),
            aggregate.getGroupSet(),
            aggregate.getGroupSets(),
            calls);
  }

  private static RelNode exact(Aggregate aggregate) {
    return aggregate.copy(
        aggregate.getTraitSet(),
        aggregate.getInput(),
        aggregate.getGroupSet(),
        aggregate.getGroupSets(),
        aggregate.getAggCallList().stream().map(Arithmetic::exact).toList());
  }

  private static AggregateCall exact(AggregateCall call) {
    return AggregateCall.create(
        call.getParserPosition(),
        exact(call.getAggregation(), call.getType()),
        call.isDistinct(),
        call.isApproximate(),
        call.ignoreNulls(),
        call.rexList,
        call.getArgList(),
        call.filterArg,
        call.distinctKeys,
        call.getCollation(),
        call.getType(),
        call.getName());
  }

  private static SqlAggFunction exact(SqlAggFunction function, RelDataType result) {
    if (result.getSqlTypeName() != SqlTypeName.BIGINT) {
      return function;
    }
    return switch (function.getKind()) {
      case SUM -> Calls.EXACT_SUM;
      case SUM0 -> Calls.EXACT_SUM0;
      default -> function;
    };
  }

  @Override
  public RexNode visitOver(RexOver original) {
    RexOver over = (RexOver) super.visitOver(original);
    RexWindow window = over.getWindow();
    return builder.makeOver(
        over.getType(),
        exact(over.getAggOperator(), over.getType()),
        over.getOperands(),
        window.partitionKeys,
        window.orderKeys,
        window.getLowerBound(),
        window.getUpperBound(),
        window.getExclude(),
        window.isRows(),
        true,
        false,
        over.isDistinct(),
        over.ignoreNulls());
  }

  @Override
  public RexNode visitLiteral(RexLiteral literal) {
    // Calcite's code would drop a carriage return that follows a line feed.
    if (Literals.isKnown(literal)
        && Literals.value(literal) instanceof String text
        && text.contains("\n\r")) {
      int between = text.indexOf("\n\r") + 1;
      return builder.makeCall(
          literal.getType(),
          SqlStdOperatorTable.CONCAT,
          List.of(
              builder.makeLiteral(text.substring(0, between)),
              visitLiteral(builder.makeLiteral(text.substring(between)))));
    }
    BigDecimal padded =
        SqlTypes.hasAnyScale(literal.getType()) ? literal.getValueAs(BigDecimal.class) : null;
    return padded == null || padded.scale() < literal.getType().getScale()
        ? literal
        : builder.makeCall(literal.getType(), Calls.KEY, List.of(literal));
  }

  @Override
  public RexNode visitCall(RexCall original) {
    if (original.getKind() == SqlKind.SEARCH) {
      return RexUtil.expandSearch(builder, null, original).accept(this);
    }
    RexNode visited = super.visitCall(original);
    if (!(visited instanceof RexCall call)) {
      return visited;
    }
    RelDataType type = call.getType();
    SqlOperator checked = SqlTypeUtil.isIntType(type) ? checked(call) : null;
    if (checked != null) {
      return builder.makeCall(type, checked, call.operands);
    }
    if (SqlTypeUtil.isIntType(type) && call.getOperator().equals(SqlStdOperatorTable.ABS)) {
      RexNode number = call.operands.getFirst();
      return builder.makeCall(
          type,
          SqlStdOperatorTable.CASE,
          List.of(
              builder.makeCall(
                  SqlStdOperatorTable.LESS_THAN, number, builder.makeZeroLiteral(type)),
              builder.makeCall(type, SqlStdOperatorTable.CHECKED_UNARY_MINUS, call.operands),
              number));
    }
    return switch (call.getKind()) {
      case DIVIDE ->
          SqlTypeUtil.isDecimal(type)
              ? builder.makeCall(
                  type, Calls.DIVIDE, call.operands.stream().map(this::decimal).toList())
              : call;
      case AND, OR -> RexUtil.flatten(builder, call);
      case CAST -> cast(call, call.operands.getFirst());
      case LIKE -> like(call);
      default -> call;
    };
  }

  /** Calcite's ILIKE knows the letters of ASCII alone. */
  private RexNode like(RexCall call) {
    boolean anyCase = call.getOperator().equals(SqlLibraryOperators.ILIKE);
    if (!anyCase && !call.getOperator().equals(SqlStdOperatorTable.LIKE)) {
      return call;
    }
    List<RexNode> texts =
        call.operands.stream()
            .map(
                text ->
                    anyCase ? builder.makeCall(text.getType(), Calls.FOLD, List.of(text)) : text)
            .toList();
    return builder.makeCall(
        call.getType(), texts.size() == 2 ? Calls.LIKE : SqlStdOperatorTable.LIKE, texts);
  }

  private static @Nullable SqlOperator checked(RexCall call) {
    if (!call.operands.stream().allMatch(operand -> SqlTypeUtil.isIntType(operand.getType()))) {
      return null;
    }
    return switch (call.getKind()) {
      case PLUS -> SqlStdOperatorTable.CHECKED_PLUS;
      case MINUS -> SqlStdOperatorTable.CHECKED_MINUS;
      case TIMES -> SqlStdOperatorTable.CHECKED_MULTIPLY;
      case DIVIDE -> SqlStdOperatorTable.CHECKED_DIVIDE;
      case MINUS_PREFIX -> SqlStdOperatorTable.CHECKED_UNARY_MINUS;
      default -> null;
    };
  }

  private RexNode cast(RexCall cast, RexNode value) {
    RelDataType from = value.getType();
    if (SqlTypes.hasAnyScale(cast.getType())
        && (SqlTypeUtil.isNumeric(from) || SqlTypeUtil.isCharacter(from))) {
      return builder.makeCall(cast.getType(), Calls.DECIMAL, List.of(value));
    }
    return cast.getType().getSqlTypeName() == SqlTypeName.TIMESTAMP
            && SqlTypeUtil.isCharacter(from)
            && cast.operands.size() == 1
        ? builder.makeCall(cast.getType(), Calls.TIMESTAMP, List.of(value))
        : cast;
  }

  private RexNode decimal(RexNode number) {
    RelDataType type =
        SqlTypes.widest(
            builder.getTypeFactory(), SqlTypeName.DECIMAL, number.getType().isNullable());
    return SqlTypeUtil.isDecimal(number.getType())
        ? number
        : builder.makeCall(type, Calls.DECIMAL, List.of(number));
  }
}
