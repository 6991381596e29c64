package ptypes.sql.plan;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelFieldCollation.NullDirection;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalSort;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.jspecify.annotations.Nullable;
import ptypes.sql.table.Column;
import ptypes.sql.table.Request;

/** Hands conditions, orders, limits and counts to the scans beneath them. */
final class PushDown {
  private PushDown() {}

  static RelNode all(RelNode plan) {
    return Trees.rewrite(plan, PushDown::one);
  }

  private static RelNode one(RelNode node) {
    return switch (node) {
      case TableScan scan -> {
        SizedTable table = SizedTable.of(scan);
        yield table == null ? scan : new StoreScan(scan.getCluster(), Scan.of(table));
      }
      // Calcite renumbers the fields of a correlation, and would not find those inside a scan.
      case Filter filter
          when filter.getVariablesSet().isEmpty()
              && !RexUtil.containsCorrelation(filter.getCondition()) ->
          filter(filter.getInput(), filter.getCondition());
      case Sort sort -> {
        RelNode sorted = page(sort.getInput(), sort.getCollation().getFieldCollations(), sort);
        yield sorted == null ? sort : sorted;
      }
      case Aggregate aggregate -> count(aggregate);
      default -> node;
    };
  }

  /** Returns the rows of {@code input} that meet a condition. */
  static RelNode filter(RelNode input, RexNode condition) {
    RexBuilder builder = input.getCluster().getRexBuilder();
    if (input instanceof Project project && isPlain(project)) {
      return withInput(
          project, filter(project.getInput(), RelOptUtil.pushPastProject(condition, project)));
    }
    if (input instanceof Filter filter) {
      return withInput(filter, filter(filter.getInput(), condition));
    }
    if (!(input instanceof StoreScan leaf && leaf.scan.isOpen())) {
      return LogicalFilter.create(input, condition);
    }
    List<Sought> pushed = new ArrayList<>();
    List<RexNode> rest = new ArrayList<>();
    RexNode expanded = Literals.foldCasts(RexUtil.expandSearch(builder, null, condition), builder);
    for (RexNode part : RelOptUtil.conjunctions(expanded)) {
      Sought sought = Sought.of(asComparison(part, builder), leaf.scan.columns());
      if (sought == null) {
        rest.add(part);
      } else {
        pushed.add(sought);
      }
    }
    RelNode narrowed = leaf.with(leaf.scan.where(pushed));
    return rest.isEmpty()
        ? narrowed
        : LogicalFilter.create(narrowed, RexUtil.composeConjunction(builder, rest));
  }

  /** Spells out a boolean column that stands as a condition by itself. */
  private static RexNode asComparison(RexNode condition, RexBuilder builder) {
    boolean negated = condition.getKind() == SqlKind.NOT;
    RexNode subject = negated ? ((RexCall) condition).operands.getFirst() : condition;
    return subject instanceof RexInputRef
        ? builder.makeCall(SqlStdOperatorTable.EQUALS, subject, builder.makeLiteral(!negated))
        : condition;
  }

  /** Returns null if there is no scan that can give this order. */
  private static @Nullable RelNode page(RelNode input, List<RelFieldCollation> order, Sort sort) {
    return switch (input) {
      case Project project when isPlain(project) -> {
        List<RelFieldCollation> beneath = new ArrayList<>();
        for (RelFieldCollation term : order) {
          if (!(project.getProjects().get(term.getFieldIndex()) instanceof RexInputRef field)) {
            yield null;
          }
          beneath.add(term.withFieldIndex(field.getIndex()));
        }
        RelNode paged = page(project.getInput(), beneath, sort);
        yield paged == null ? null : withInput(project, paged);
      }
      // The order passes a filter, and the limit must stay above it.
      case Filter filter when !order.isEmpty() -> {
        Sort unlimited = sort.copy(sort.getTraitSet(), filter, sort.getCollation(), null, null);
        RelNode sorted = page(filter.getInput(), order, unlimited);
        yield sorted == null ? null : limited(withInput(filter, sorted), sort);
      }
      case StoreScan leaf when leaf.scan.isOpen() -> {
        List<Request.Term> terms = order.isEmpty() ? leaf.scan.order() : terms(order, leaf.scan);
        yield terms == null ? null : leaf.with(leaf.scan.page(terms, sort.offset, sort.fetch));
      }
      default -> null;
    };
  }

  private static RelNode limited(RelNode input, Sort sort) {
    return sort.offset == null && sort.fetch == null
        ? input
        : LogicalSort.create(input, RelCollations.EMPTY, sort.offset, sort.fetch);
  }

  private static @Nullable List<Request.Term> terms(List<RelFieldCollation> order, Scan scan) {
    List<Request.Term> terms = new ArrayList<>();
    for (RelFieldCollation term : order) {
      boolean descending = term.getDirection().isDescending();
      NullDirection stored = descending ? NullDirection.LAST : NullDirection.FIRST;
      if (!(scan.columns().get(term.getFieldIndex()) instanceof Column.Single column)
          || (column.isNullable() && term.nullDirection != stored)) {
        return null;
      }
      terms.add(new Request.Term(column, descending));
    }
    return scan.table().canOrder(terms) ? terms : null;
  }

  private static RelNode count(Aggregate aggregate) {
    RelNode input = aggregate.getInput();
    while (input instanceof Project project) {
      input = project.getInput();
    }
    List<AggregateCall> calls = aggregate.getAggCallList();
    return input instanceof StoreScan leaf
            && leaf.scan.isOpen()
            && aggregate.getGroupSets().size() == 1
            && aggregate.getGroupSet().isEmpty()
            && calls.size() == 1
            && isCountOfAll(calls.getFirst())
        ? leaf.with(leaf.scan.counting())
        : aggregate;
  }

  private static boolean isCountOfAll(AggregateCall call) {
    return call.getAggregation().getKind() == SqlKind.COUNT
        && call.getArgList().isEmpty()
        && !call.hasFilter()
        && !call.isDistinct();
  }

  /** Returns whether each of its rows comes from one input row, and nothing else. */
  private static boolean isPlain(Project project) {
    return !project.containsOver()
        && project.getProjects().stream().allMatch(RexUtil::isDeterministic);
  }

  private static RelNode withInput(RelNode node, RelNode input) {
    return node.copy(node.getTraitSet(), List.of(input));
  }
}
