package ptypes.cli.browse.grid;

import static ptypes.collections.FieldPath.field;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ptypes.api.Index;
import ptypes.collections.FieldPath;
import ptypes.collections.Query;
import ptypes.collections.Table;

/**
 * A table. Its planner is given what concerns the fields of its indexes. The rest is a scan of our
 * own, which unlike the planner's can be stopped.
 */
final class TableSource implements Source {
  private final Table<?> table;

  /** The fields that are in an index of all the rows, by their columns. */
  private final Map<Column, String> fields = new HashMap<>();

  /** Those that come first in one. */
  private final Set<String> leading = new HashSet<>();

  /** Those that have one to themselves. */
  private final Set<String> alone = new HashSet<>();

  TableSource(Table<?> table, String rowType, List<Column> columns, Reading reading) {
    this.table = table;
    for (Index index : table.indexes()) {
      if (reading.isA(rowType, index.structure())) {
        leading.add(index.fields().getFirst());
        if (index.fields().size() == 1) {
          alone.add(index.fields().getFirst());
        }
        for (String name : index.fields()) {
          columns.stream()
              .filter(column -> List.of(name).equals(column.steps()))
              .filter(column -> column.kind().hasStoredOrder() || column.kind() == Kind.REFERENCE)
              .forEach(column -> fields.put(column, name));
        }
      }
    }
  }

  @Override
  public long size() {
    return table.count();
  }

  @Override
  public boolean isIndexed(Column column) {
    return leading.contains(fields.get(column));
  }

  @Override
  public Selection select(List<Condition> conditions, @Nullable Sort sort, Deadline deadline) {
    Query<?> query = table;
    List<Condition> left = new ArrayList<>();
    for (Condition condition : conditions) {
      String name = fields.get(condition.column());
      if (name != null && condition.operator() != Operator.CONTAINS) {
        query = narrow(query, name, condition);
      } else {
        left.add(condition);
      }
    }
    if (!left.isEmpty()) {
      query = query.filter(row -> Scan.passes(rowOf(row), left, deadline));
    }
    Sort order = sort != null ? sort : orderOfIndex(conditions);
    boolean direct = left.isEmpty() && isOneRun(conditions, order);
    return order == null ? new Planned(query, direct) : sorted(query, order, direct, deadline);
  }

  private Selection sorted(Query<?> query, Sort sort, boolean direct, Deadline deadline) {
    Planned unsorted = new Planned(query, false);
    String name = fields.get(sort.column());
    if (name == null || !sort.column().kind().hasStoredOrder()) {
      return new Scan(
              () -> query.stream().map(TableSource::rowOf), List.of(), deadline, unsorted.plan())
          .sortedBy(sort);
    }
    return alone.contains(name)
        ? new Planned(order(query, name, sort), direct)
        : new FromNearerEnd(each -> new Planned(order(query, name, each), false), sort, unsorted);
  }

  /** Rows of a range come in the index's order: the table's own would cost a sort. */
  private @Nullable Sort orderOfIndex(List<Condition> conditions) {
    return conditions.stream()
        .filter(each -> each.operator().isRange() && each.operator() != Operator.IS)
        .map(Condition::column)
        .filter(column -> alone.contains(fields.get(column)))
        .findFirst()
        .map(column -> new Sort(column, false))
        .orElse(null);
  }

  /** Returns whether the rows lie side by side in the table or in one index. */
  private boolean isOneRun(List<Condition> conditions, @Nullable Sort sort) {
    Set<Column> columns = new HashSet<>();
    for (Condition condition : conditions) {
      if (!condition.operator().isRange() && condition.operator() != Operator.NULL) {
        return false;
      }
      columns.add(condition.column());
    }
    if (sort != null) {
      columns.add(sort.column());
    }
    return columns.size() <= 1 && columns.stream().map(fields::get).allMatch(alone::contains);
  }

  private static Query<?> narrow(Query<?> query, String name, Condition condition) {
    FieldPath<@Nullable Object> path = field(name);
    Query.Where<?, @Nullable Object> where = query.where(path);
    Object operand = condition.operand();
    return switch (condition.operator()) {
      case IS -> where.is(operand);
      case NOT -> where.isNot(operand);
      case LT -> where.lessThan(operand);
      case LE -> where.atMost(operand);
      case GT -> where.greaterThan(operand);
      case GE -> where.atLeast(operand);
      case STARTS -> where.startsWith((String) operand);
      case NULL -> where.isNull();
      case NOTNULL -> where.isNotNull();
      case CONTAINS -> throw new IllegalArgumentException("No index finds a part of a text");
    };
  }

  private static Query<?> order(Query<?> query, String name, Sort sort) {
    return sort.descending() ? query.orderByDescending(field(name)) : query.orderBy(field(name));
  }

  private static Row rowOf(Object row) {
    return new Row(Row.UNKNOWN, null, row);
  }

  private record Planned(Query<?> query, boolean isDirect) implements Selection {
    @Override
    public long count() {
      return query.count();
    }

    @Override
    public List<Row> page(long offset, int limit) {
      return query.skip(offset).limit(limit).stream().map(TableSource::rowOf).toList();
    }

    @Override
    public String plan() {
      String plan = query.explain();
      // The planner calls it a scan, though it skips to the page.
      return isDirect && query instanceof Table<?> ? "by position" : plan;
    }
  }
}
