package ptypes.sql.plan;

import java.util.List;
import org.apache.calcite.plan.RelOptCostImpl;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.hep.HepMatchOrder;
import org.apache.calcite.plan.hep.HepPlanner;
import org.apache.calcite.plan.hep.HepProgram;
import org.apache.calcite.plan.hep.HepProgramBuilder;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.rules.CoreRules;
import org.apache.calcite.sql2rel.RelDecorrelator;
import org.apache.calcite.tools.RelBuilder;
import ptypes.sql.runtime.Checkpoint;

/** The steps from a query's algebra to the algebra that is run. */
final class Optimiser {
  private static final List<RelOptRule> SUB_QUERIES =
      List.of(
          CoreRules.FILTER_SUB_QUERY_TO_CORRELATE,
          CoreRules.PROJECT_SUB_QUERY_TO_CORRELATE,
          CoreRules.JOIN_SUB_QUERY_TO_CORRELATE,
          CoreRules.PROJECT_OVER_SUM_TO_SUM0_RULE);

  private static final List<RelOptRule> CONDITIONS_DOWN =
      List.of(
          CoreRules.FILTER_INTO_JOIN,
          CoreRules.JOIN_CONDITION_PUSH,
          CoreRules.FILTER_PROJECT_TRANSPOSE,
          CoreRules.FILTER_AGGREGATE_TRANSPOSE,
          CoreRules.FILTER_SET_OP_TRANSPOSE,
          CoreRules.FILTER_CORRELATE,
          CoreRules.FILTER_MERGE,
          CoreRules.PROJECT_MERGE);

  private static final List<RelOptRule> SIMPLER_OPERATORS =
      List.of(
          CoreRules.AGGREGATE_REDUCE_FUNCTIONS,
          CoreRules.AGGREGATE_EXPAND_DISTINCT_AGGREGATES,
          CoreRules.JOIN_PUSH_EXPRESSIONS);

  private Optimiser() {}

  static RelNode optimise(RelNode query, RelBuilder builder) {
    RelNode plan = apply(SUB_QUERIES, query);
    plan = RelDecorrelator.decorrelateQuery(plan, builder);
    plan = apply(CONDITIONS_DOWN, plan);
    References.check(plan);
    plan = withoutCrossProducts(plan);
    plan = apply(SIMPLER_OPERATORS, Equality.byValue(Arithmetic.averageAsDoubles(plan)));
    plan = new Trimmer(builder).trim(PushDown.all(plan));
    plan = Arithmetic.makeExact(Windows.repair(Joins.arrange(plan, builder)));
    return apply(List.of(CoreRules.PROJECT_TO_LOGICAL_PROJECT_AND_WINDOW), plan);
  }

  /** Tables are joined in the order of the query, unless that pairs all rows of two of them. */
  private static RelNode withoutCrossProducts(RelNode plan) {
    List<Join> joins =
        Trees.nodes(plan).filter(Join.class::isInstance).map(Join.class::cast).toList();
    if (joins.size() < 2
        || joins.stream().anyMatch(join -> join.getJoinType() != JoinRelType.INNER)
        || joins.stream().noneMatch(join -> join.getCondition().isAlwaysTrue())) {
      return plan;
    }
    HepProgramBuilder program =
        HepProgram.builder()
            .addMatchOrder(HepMatchOrder.BOTTOM_UP)
            .addRuleInstance(CoreRules.JOIN_TO_MULTI_JOIN)
            .addRuleInstance(CoreRules.MULTI_JOIN_OPTIMIZE);
    return apply(CONDITIONS_DOWN, apply(program, plan));
  }

  /** Applies rules until none matches. */
  static RelNode apply(List<RelOptRule> rules, RelNode plan) {
    return apply(HepProgram.builder().addRuleCollection(rules), plan);
  }

  private static RelNode apply(HepProgramBuilder program, RelNode plan) {
    Checkpoint.pass();
    HepPlanner planner = new HepPlanner(program.build(), null, true, null, RelOptCostImpl.FACTORY);
    planner.setExecutor(plan.getCluster().getPlanner().getExecutor());
    planner.setRoot(plan);
    return planner.findBestExp();
  }
}
