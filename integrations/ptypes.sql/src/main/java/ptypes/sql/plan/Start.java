package ptypes.sql.plan;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.DataContext;
import org.apache.calcite.linq4j.AbstractEnumerable;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.Enumerator;
import org.apache.calcite.linq4j.Linq4j;
import org.apache.calcite.linq4j.function.Function2;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;
import ptypes.sql.table.Request;

/** What generated code calls to start a scan, with the values of its computed operands. */
final class Start implements Function2<DataContext, @Nullable Object[], Enumerable<?>> {
  private static final Object COMPUTED = new Object();

  private final Scan scan;

  /** Literals stay out of the code, for which a long list of them would be too much. */
  private final List<@Nullable Object> operands = new ArrayList<>();

  Start(Scan scan) {
    this.scan = scan;
    for (RexNode operand : scan.operands()) {
      operands.add(Literals.isKnown(operand) ? Literals.value(operand) : COMPUTED);
    }
  }

  @Override
  public Enumerable<?> apply(DataContext context, @Nullable Object[] computed) {
    Run run = (Run) context;
    Request request = request(run, computed);
    return new AbstractEnumerable<@Nullable Object>() {
      @Override
      public Enumerator<@Nullable Object> enumerator() {
        return scan.counts()
            ? Linq4j.singletonEnumerator(scan.table().count(run.root(), request))
            : scan.table().rows(run.root(), request, run.followsIds() ? run.structures() : null);
      }
    };
  }

  /** Says how the rows would be found, as far as that is known before the statement runs. */
  String explain(Run run) {
    if (!operands.contains(COMPUTED)) {
      return scan.table().explain(run.root(), request(run, new Object[0]));
    }
    return scan.usableKeys().isEmpty() || (scan.seeksById() && !run.followsIds())
        ? "a scan or a range, chosen when the values are known"
        : "lookup by " + scan.usableKeys().getFirst().columns().getFirst().name();
  }

  private Request request(Run run, @Nullable Object[] computed) {
    List<@Nullable Object> values = new ArrayList<>(operands.size());
    int next = 0;
    for (Object operand : operands) {
      values.add(COMPUTED.equals(operand) ? computed[next++] : operand);
    }
    return scan.request(values, run.structures());
  }
}
