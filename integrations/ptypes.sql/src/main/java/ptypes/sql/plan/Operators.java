package ptypes.sql.plan;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.apache.calcite.adapter.enumerable.EnumerableConvention;
import org.apache.calcite.adapter.enumerable.EnumerableFilter;
import org.apache.calcite.adapter.enumerable.EnumerableInterpretable;
import org.apache.calcite.adapter.enumerable.EnumerableLimit;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.adapter.enumerable.EnumerableRules;
import org.apache.calcite.interpreter.Bindables;
import org.apache.calcite.plan.Convention;
import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.convert.ConverterRule;
import org.apache.calcite.rel.core.Correlate;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.RepeatUnion;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.rules.CoreRules;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.runtime.Bindable;
import org.jspecify.annotations.Nullable;

/** Puts Calcite's operators in the place of algebra, and compiles them. */
final class Operators {
  private static final List<RelOptRule> CONVERTERS =
      List.of(
          StoreScan.TO_ENUMERABLE,
          ConverterRule.Config.INSTANCE
              .withConversion(Sort.class, Convention.NONE, EnumerableConvention.INSTANCE, "Sort")
              .withRuleFactory(SortRule::new)
              .toRule(),
          EnumerableRules.ENUMERABLE_PROJECT_RULE,
          EnumerableRules.ENUMERABLE_FILTER_RULE,
          EnumerableRules.ENUMERABLE_CALC_RULE,
          EnumerableRules.ENUMERABLE_JOIN_RULE,
          EnumerableRules.ENUMERABLE_ASOFJOIN_RULE,
          EnumerableRules.ENUMERABLE_CORRELATE_RULE,
          EnumerableRules.ENUMERABLE_AGGREGATE_RULE,
          EnumerableRules.ENUMERABLE_WINDOW_RULE,
          EnumerableRules.ENUMERABLE_UNION_RULE,
          EnumerableRules.ENUMERABLE_INTERSECT_RULE,
          EnumerableRules.ENUMERABLE_MINUS_RULE,
          EnumerableRules.ENUMERABLE_VALUES_RULE,
          EnumerableRules.ENUMERABLE_COLLECT_RULE,
          EnumerableRules.ENUMERABLE_UNCOLLECT_RULE,
          EnumerableRules.ENUMERABLE_REPEAT_UNION_RULE,
          EnumerableRules.ENUMERABLE_TABLE_SPOOL_RULE,
          // These two read the rows that a recursive query has found so far.
          Bindables.BINDABLE_TABLE_SCAN_RULE,
          EnumerableRules.TO_INTERPRETER);

  private static final List<RelOptRule> FUSING =
      List.of(
          EnumerableRules.ENUMERABLE_FILTER_TO_CALC_RULE,
          EnumerableRules.ENUMERABLE_PROJECT_TO_CALC_RULE,
          CoreRules.CALC_MERGE);

  private Operators() {}

  static RelNode choose(RelNode plan) {
    RelOptPlanner planner = plan.getCluster().getPlanner();
    CONVERTERS.forEach(planner::addRule);
    planner.setRoot(
        planner.changeTraits(plan, plan.getTraitSet().replace(EnumerableConvention.INSTANCE)));
    return planner.findBestExp();
  }

  /** Returns the code of a plan, and puts the objects that it needs in {@code stash}. */
  static Bindable<?> compile(RelNode operators, Map<String, Object> stash) {
    RelNode fused = Optimiser.apply(FUSING, Trees.rewrite(operators, Operators::interruptible));
    return EnumerableInterpretable.toBindable(
        stash, null, (EnumerableRel) fused, EnumerableRel.Prefer.ARRAY);
  }

  /** Scans have their own checkpoint. These can make rows without end from a few. */
  private static RelNode interruptible(RelNode node) {
    return node instanceof Join || node instanceof Correlate || node instanceof RepeatUnion
        ? EnumerableFilter.create(
            node, node.getCluster().getRexBuilder().makeCall(Calls.CHECKPOINT))
        : node;
  }

  private static final class SortRule extends ConverterRule {
    private static final BigDecimal MOST = BigDecimal.valueOf(Integer.MAX_VALUE);

    SortRule(Config config) {
      super(config);
    }

    @Override
    public RelNode convert(RelNode node) {
      Sort sort = (Sort) node;
      RelNode input = convert(sort.getInput(), EnumerableConvention.INSTANCE);
      RexBuilder builder = node.getCluster().getRexBuilder();
      return sort.getCollation().getFieldCollations().isEmpty()
          ? EnumerableLimit.create(input, asInt(sort.offset, builder), asInt(sort.fetch, builder))
          : new MemorySort(input, sort.getCollation(), sort.offset, sort.fetch);
    }

    /** Calcite would keep the low bits of a greater number. */
    private static @Nullable RexNode asInt(@Nullable RexNode rows, RexBuilder builder) {
      return rows instanceof RexLiteral literal && literal.getValue() instanceof BigDecimal number
          ? builder.makeExactLiteral(number.min(MOST))
          : rows;
    }
  }
}
