package ptypes.sql.plan;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.rex.RexUtil;

/** Finds the parameters that are compared with a {@code LocalDateTime}, and so have no zone. */
final class LocalParameters extends RexShuttle {
  private final RelNode node;
  private final Set<Integer> found;

  private LocalParameters(RelNode node, Set<Integer> found) {
    this.node = node;
    this.found = found;
  }

  /** Returns their indexes. */
  static Set<Integer> of(RelNode query) {
    Set<Integer> found = new HashSet<>();
    Trees.nodes(query).forEach(node -> node.accept(new LocalParameters(node, found)));
    return found;
  }

  @Override
  public RexNode visitSubQuery(RexSubQuery query) {
    found.addAll(of(query.rel));
    return query;
  }

  @Override
  public RexNode visitCall(RexCall call) {
    for (RexNode operand : call.operands) {
      if (RexUtil.removeCast(operand) instanceof RexDynamicParam parameter && readsLocal(call)) {
        found.add(parameter.getIndex());
      }
    }
    return super.visitCall(call);
  }

  private boolean readsLocal(RexCall call) {
    List<Integer> fields = RelOptUtil.InputFinder.bits(call).asList();
    RelNode source = node instanceof Join || fields.isEmpty() ? node : node.getInput(0);
    return fields.stream()
        .anyMatch(field -> Output.isLocal(source.getRowType().getFieldList().get(field), source));
  }
}
