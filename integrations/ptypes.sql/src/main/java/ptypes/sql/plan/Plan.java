package ptypes.sql.plan;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.calcite.linq4j.Enumerator;
import org.apache.calcite.linq4j.Linq4j;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.RepeatUnion;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.runtime.Bindable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;
import ptypes.api.DynamicStructure;
import ptypes.sql.table.StoreTable;

/** A statement that is ready to run, on any commit that has the schema which it was made for. */
public final class Plan {
  /** By how much a table may grow or shrink before another plan might be much better. */
  private static final int DRIFT = 2;

  private final List<Output> columns;
  private final List<Output> parameters;
  private final Map<StoreTable, Long> sizes = new HashMap<>();
  private final Map<String, Object> stash = new HashMap<>();
  private final boolean followsIds;
  private final boolean isShareable;
  private final boolean isExplanation;
  private final Bindable<?> code;

  Plan(RelNode operators, boolean explains, List<Output> columns, List<Output> parameters) {
    this.parameters = parameters;
    this.isExplanation = explains;
    Trees.scans(operators).forEach(scan -> sizes.put(scan.table(), scan.size()));
    followsIds = Trees.scans(operators).anyMatch(scan -> scan.seeksById() && scan.isCorrelated());
    // A recursive query keeps its rows in an object of the plan.
    isShareable = !explains && Trees.nodes(operators).noneMatch(RepeatUnion.class::isInstance);
    if (explains) {
      RelDataType text = operators.getCluster().getTypeFactory().createSqlType(SqlTypeName.VARCHAR);
      this.columns = List.of(new Output("plan", text));
      code = new Explanation(operators);
    } else {
      this.columns = columns;
      code = Operators.compile(operators, stash);
    }
  }

  public List<Output> columns() {
    return columns;
  }

  public List<Output> parameters() {
    return parameters;
  }

  /** Returns whether it only describes its query, and so needs no parameters. */
  public boolean isExplanation() {
    return isExplanation;
  }

  /** Returns whether this may be run again, also by several threads, on the given commit. */
  public boolean suits(DynamicStructure root) {
    return isShareable
        && sizes.entrySet().stream()
            .allMatch(planned -> isNear(planned.getKey().size(root), planned.getValue()));
  }

  private static boolean isNear(long one, long other) {
    return one <= DRIFT * (other + 100) && other <= DRIFT * (one + 100);
  }

  /** Starts to compute the rows, which only the thread of {@code root} can take. */
  public Enumerator<@Nullable Object[]> run(
      DynamicStructure root, List<@Nullable Object> arguments) {
    Enumerator<?> rows = code.bind(new Run(root, stash, arguments, followsIds)).enumerator();
    boolean single = columns().size() == 1;
    return Linq4j.transform(rows, row -> asArray(row, single));
  }

  private static @Nullable Object[] asArray(@Nullable Object row, boolean single) {
    if (single) {
      return new @Nullable Object[] {row};
    }
    return row instanceof List<?> list ? list.toArray() : (Object[]) Objects.requireNonNull(row);
  }
}
