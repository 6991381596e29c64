package ptypes.sql.plan;

import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.jspecify.annotations.Nullable;
import ptypes.sql.syntax.Mistake;
import ptypes.sql.table.Column;

/**
 * Refuses {@code ON o.customer = c.id}. A reference holds the {@code _id} of its object, and that
 * join would match the wrong rows wherever two unrelated numbers happen to be equal.
 */
final class References {
  private References() {}

  static void check(RelNode plan) {
    Trees.nodes(plan).filter(Join.class::isInstance).forEach(join -> checkJoin((Join) join));
  }

  private static void checkJoin(Join join) {
    for (RexNode condition : RelOptUtil.conjunctions(join.getCondition())) {
      if (condition instanceof RexCall equation
          && equation.isA(SqlKind.EQUALS)
          && origin(join, equation.operands.getFirst()) instanceof Column.Single one
          && origin(join, equation.operands.getLast()) instanceof Column.Single other
          && one.isReference() != other.isReference()) {
        Column.Single reference = one.isReference() ? one : other;
        Column.Single number = one.isReference() ? other : one;
        if (!reference.name().equals("_id")) {
          throw new Mistake(
              ("%s is a reference, which holds the _id of a row, and is compared with %s. Join it"
                      + " with _id; if %s does hold such ids, write %s + 0.")
                  .formatted(reference.name(), number.name(), number.name(), number.name()));
        }
      }
    }
  }

  /** Returns the stored column that an expression on a node's input is, if it is one. */
  private static @Nullable Column origin(RelNode node, RexNode value) {
    if (!(RexUtil.removeCast(value) instanceof RexInputRef reference)) {
      return null;
    }
    int field = reference.getIndex();
    for (RelNode input : node.getInputs()) {
      if (field < input.getRowType().getFieldCount()) {
        return switch (input) {
          case TableScan scan -> {
            SizedTable sized = SizedTable.of(scan);
            yield sized == null ? null : sized.table.columns().get(field);
          }
          case Project project -> origin(project, project.getProjects().get(field));
          case Aggregate groups ->
              field < groups.getGroupCount()
                  ? origin(
                      groups, new RexInputRef(groups.getGroupSet().nth(field), reference.getType()))
                  : null;
          case Filter _, Join _ -> origin(input, new RexInputRef(field, reference.getType()));
          default -> null;
        };
      }
      field -= input.getRowType().getFieldCount();
    }
    return null;
  }
}
