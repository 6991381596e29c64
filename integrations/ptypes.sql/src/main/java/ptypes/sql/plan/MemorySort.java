package ptypes.sql.plan;

import java.math.BigDecimal;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.adapter.enumerable.EnumerableRelImplementor;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.tree.BlockBuilder;
import org.apache.calcite.linq4j.tree.Expression;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.BuiltInMethod;
import org.jspecify.annotations.Nullable;
import ptypes.sql.runtime.Routines;
import ptypes.sql.runtime.Sorted;

/**
 * Sorts by {@link Sorted}. Calcite's own operator compares a single key as a {@link BigDecimal},
 * which is slow and fails at NaN and infinity, and it cannot be cancelled.
 */
final class MemorySort extends Sort implements EnumerableRel {
  MemorySort(RelNode input, RelCollation order, @Nullable RexNode offset, @Nullable RexNode limit) {
    super(input.getCluster(), input.getTraitSet(), input, order, offset, limit);
  }

  @Override
  public Sort copy(
      RelTraitSet traits,
      RelNode input,
      RelCollation order,
      @Nullable RexNode offset,
      @Nullable RexNode limit) {
    return new MemorySort(input, order, offset, limit);
  }

  @Override
  public Result implement(EnumerableRelImplementor implementor, Prefer preference) {
    BlockBuilder code = new BlockBuilder();
    Result rows = implementor.visitChild(this, 0, (EnumerableRel) getInput(), preference);
    Expression sorted =
        Expressions.new_(
            Sorted.class,
            code.append("rows", rows.block),
            code.append("order", rows.physType.generateComparator(collation)),
            rowCount(offset, 0),
            rowCount(fetch, Long.MAX_VALUE));
    code.add(Expressions.return_(null, Expressions.convert_(sorted, Enumerable.class)));
    return implementor.result(rows.physType, code.toBlock());
  }

  private static Expression rowCount(@Nullable RexNode count, long otherwise) {
    if (count instanceof RexDynamicParam parameter) {
      return Expressions.call(
          DataContext.ROOT,
          BuiltInMethod.DATA_CONTEXT_GET.method,
          Expressions.constant("?" + parameter.getIndex()));
    }
    long known = count == null ? otherwise : Routines.rowCount(((RexLiteral) count).getValue());
    return Expressions.box(Expressions.constant(known));
  }
}
