package ptypes.sql.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.rel.core.Union;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.util.ImmutableBitSet;

/**
 * Makes one value of 1.5 and 1.50, and of 0.0 and -0.0, wherever Calcite hashes: in groups, joins
 * and set operations.
 */
final class Equality {
  private Equality() {}

  static RelNode byValue(RelNode plan) {
    return Trees.rewrite(plan, Equality::one);
  }

  static RexNode keyOf(RexNode value, RexBuilder builder) {
    if (SqlTypeUtil.isApproximateNumeric(value.getType())) {
      boolean isFloat = value.getType().getSqlTypeName() == SqlTypeName.REAL;
      return builder.makeCall(
          value.getType(), isFloat ? Calls.FLOAT_KEY : Calls.DOUBLE_KEY, List.of(value));
    }
    return SqlTypeUtil.isDecimal(value.getType())
        ? builder.makeCall(value.getType(), Calls.KEY, List.of(value))
        : value;
  }

  private static RelNode one(RelNode node) {
    return switch (node) {
      case Aggregate aggregate -> aggregate(aggregate);
      case Union union when union.all -> union;
      case SetOp set -> {
        ImmutableBitSet all = ImmutableBitSet.range(set.getRowType().getFieldCount());
        yield set.copy(
            set.getTraitSet(), set.getInputs().stream().map(in -> withKeys(in, all)).toList());
      }
      case Join join -> join.accept(new KeysInEquations(join.getCluster().getRexBuilder()));
      default -> node;
    };
  }

  private static RelNode aggregate(Aggregate aggregate) {
    ImmutableBitSet.Builder hashed = aggregate.getGroupSet().rebuild();
    for (AggregateCall call : aggregate.getAggCallList()) {
      if (call.isDistinct()) {
        hashed.addAll(call.getArgList());
      }
    }
    return aggregate.copy(
        aggregate.getTraitSet(), List.of(withKeys(aggregate.getInput(), hashed.build())));
  }

  private static RelNode withKeys(RelNode input, ImmutableBitSet hashed) {
    RexBuilder builder = input.getCluster().getRexBuilder();
    List<RexNode> plain = List.copyOf(builder.identityProjects(input.getRowType()));
    List<RexNode> keyed = new ArrayList<>(plain);
    hashed.forEachInt(field -> keyed.set(field, keyOf(plain.get(field), builder)));
    return keyed.equals(plain)
        ? input
        : LogicalProject.create(input, List.of(), keyed, input.getRowType(), Set.of());
  }

  private static final class KeysInEquations extends RexShuttle {
    private final RexBuilder builder;

    KeysInEquations(RexBuilder builder) {
      this.builder = builder;
    }

    @Override
    public RexNode visitCall(RexCall call) {
      return call.isA(SqlKind.EQUALS) || call.isA(SqlKind.IS_NOT_DISTINCT_FROM)
          ? call.clone(call.getType(), call.operands.stream().map(o -> keyOf(o, builder)).toList())
          : super.visitCall(call);
    }
  }
}
