package ptypes.sql.plan;

import java.util.List;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Correlate;
import org.apache.calcite.rel.core.CorrelationId;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.logical.LogicalCorrelate;
import org.apache.calcite.rel.rules.JoinCommuteRule;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.tools.RelBuilder;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;
import ptypes.sql.table.Column;

/**
 * Turns each join the right way round. A few rows look their partners up, if the other side has a
 * key for that. Otherwise the smaller side is held in a hash table, and the larger streams past.
 */
final class Joins {
  /** About how many rows a scan reads in the time of one lookup. */
  private static final double COST_OF_A_LOOKUP = 30;

  private final RelBuilder builder;

  private Joins(RelBuilder builder) {
    this.builder = builder;
  }

  static RelNode arrange(RelNode plan, RelBuilder builder) {
    Joins joins = new Joins(builder);
    return Trees.rewrite(plan, node -> node instanceof Join join ? joins.arrange(join) : node);
  }

  private RelNode arrange(Join join) {
    JoinRelType type = join.getJoinType();
    boolean turns =
        type == JoinRelType.INNER || type == JoinRelType.LEFT || type == JoinRelType.RIGHT;
    if (!turns
        || !join.getVariablesSet().isEmpty()
        || !RelOptUtil.getVariablesUsed(join).isEmpty()) {
      return join;
    }
    RelNode lookup = byLookup(join);
    if (lookup != null) {
      return lookup;
    }
    RelNode turned = JoinCommuteRule.swap(join, true, builder);
    if (turned instanceof Project project && project.getInput() instanceof Join inner) {
      lookup = byLookup(inner);
      if (lookup != null) {
        return project.copy(project.getTraitSet(), List.of(lookup));
      }
    }
    return turned != null && rows(join.getLeft()) < rows(join.getRight()) ? turned : join;
  }

  private static @Nullable RelNode byLookup(Join join) {
    RelNode left = join.getLeft();
    Scan whole = scanBeneath(join.getRight());
    if (whole == null
        || join.getJoinType() == JoinRelType.RIGHT
        || rows(left) * COST_OF_A_LOOKUP > rowsRead(whole)) {
      return null;
    }
    RexBuilder rex = join.getCluster().getRexBuilder();
    CorrelationId id = join.getCluster().createCorrel();
    RexNode leftRow = rex.makeCorrel(left.getRowType(), id);
    int width = left.getRowType().getFieldCount();
    RexNode forOneRow =
        join.getCondition()
            .accept(
                new RexShuttle() {
                  @Override
                  public RexNode visitInputRef(RexInputRef field) {
                    return field.getIndex() < width
                        ? rex.makeFieldAccess(leftRow, field.getIndex())
                        : new RexInputRef(field.getIndex() - width, field.getType());
                  }
                });
    RelNode right = PushDown.filter(join.getRight(), forOneRow);
    Scan narrowed = scanBeneath(right);
    ImmutableBitSet used =
        RelOptUtil.InputFinder.bits(join.getCondition()).intersect(ImmutableBitSet.range(width));
    if (narrowed == null
        || narrowed.usableKeys().size() == whole.usableKeys().size()
        || (narrowed.seeksById() && !isFresh(left, used))) {
      return null;
    }
    return LogicalCorrelate.create(left, right, List.of(), id, used, join.getJoinType());
  }

  private static @Nullable Scan scanBeneath(RelNode node) {
    return switch (node) {
      case StoreScan leaf -> leaf.scan;
      case Project _, Filter _ -> scanBeneath(node.getInput(0));
      default -> null;
    };
  }

  private static double rowsRead(Scan scan) {
    return scan.usableKeys().isEmpty() ? (double) scan.size() : scan.estimatedRows();
  }

  /** Returns whether those fields hold ids that a scan has only just read, from the objects. */
  private static boolean isFresh(RelNode node, ImmutableBitSet fields) {
    return fields.asList().stream().allMatch(field -> isFresh(node, field));
  }

  private static boolean isFresh(RelNode node, int field) {
    if (node instanceof Correlate || node instanceof Join) {
      int width = node.getInput(0).getRowType().getFieldCount();
      return field < width
          ? isFresh(node.getInput(0), field)
          : node instanceof Correlate && isFresh(node.getInput(1), field - width);
    }
    return switch (node) {
      case StoreScan leaf ->
          !leaf.scan.counts()
              && leaf.scan.columns().get(field) instanceof Column.Single column
              && column.isReference();
      case Filter filter -> isFresh(filter.getInput(), field);
      case Project project ->
          project.getProjects().get(field) instanceof RexInputRef source
              && isFresh(project.getInput(), source.getIndex());
      default -> false;
    };
  }

  /** Calcite's own guess for a join is a share of all pairs, which is far too many for a key. */
  private static double rows(RelNode node) {
    return switch (node) {
      case StoreScan leaf -> leaf.scan.estimatedRows();
      case Project project -> rows(project.getInput());
      case Filter filter -> rows(filter.getInput()) / 2;
      case Correlate correlate -> rows(correlate.getLeft()) * rows(correlate.getRight());
      case Join join when !join.analyzeCondition().leftKeys.isEmpty() ->
          Math.max(rows(join.getLeft()), rows(join.getRight()));
      default -> node.getCluster().getMetadataQuery().getRowCount(node);
    };
  }
}
