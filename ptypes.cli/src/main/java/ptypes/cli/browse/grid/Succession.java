package ptypes.cli.browse.grid;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A collection whose rows come one after the other: a dict, a set, or the parts of a graph.
 *
 * @param lookups for some columns, a quick way to the rows with one value there
 */
record Succession(
    long size, Supplier<Stream<Row>> rows, Map<Column, Function<Object, Stream<Row>>> lookups)
    implements Source {
  @Override
  public boolean isIndexed(Column column) {
    return lookups.containsKey(column);
  }

  @Override
  public Selection select(List<Condition> conditions, @Nullable Sort sort, Deadline deadline) {
    for (Condition condition : conditions) {
      Function<Object, Stream<Row>> lookup = lookups.get(condition.column());
      if (lookup != null && condition.operator() == Operator.IS) {
        String plan = "lookup by " + condition.column().name();
        return new Scan(() -> lookup.apply(condition.operand()), conditions, deadline, plan)
            .sortedBy(sort);
      }
    }
    String plan = conditions.isEmpty() && sort == null ? "in stored order" : Scan.planFor(size);
    return new Scan(rows, conditions, deadline, plan).sortedBy(sort);
  }
}
