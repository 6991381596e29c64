package ptypes.sql.plan;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelNode;

/** Walks over plans. */
final class Trees {
  private Trees() {}

  /** Returns a plan with each node changed, after its inputs. */
  static RelNode rewrite(RelNode node, UnaryOperator<RelNode> change) {
    List<RelNode> inputs = node.getInputs().stream().map(input -> rewrite(input, change)).toList();
    return change.apply(
        inputs.equals(node.getInputs()) ? node : node.copy(node.getTraitSet(), inputs));
  }

  static Stream<RelNode> nodes(RelNode node) {
    return Stream.concat(Stream.of(node), node.getInputs().stream().flatMap(Trees::nodes));
  }

  static Stream<Scan> scans(RelNode node) {
    return nodes(node).filter(StoreScan.class::isInstance).map(leaf -> ((StoreScan) leaf).scan);
  }
}
