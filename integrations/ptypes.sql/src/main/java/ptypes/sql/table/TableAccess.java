package ptypes.sql.table;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import ptypes.api.Index;
import ptypes.collections.FieldPath;
import ptypes.collections.Query;
import ptypes.collections.Table;
import ptypes.sql.runtime.Checkpoint;
import ptypes.sql.table.Route.Start;
import ptypes.sql.value.Interval;

/** A table. Its own planner chooses among the indexes, by counting what each would leave. */
final class TableAccess implements Access {
  private final List<Index> indexes;

  TableAccess(List<Index> indexes) {
    this.indexes = indexes;
  }

  @Override
  public long size(Object table) {
    return ((Table<?>) table).count();
  }

  @Override
  public List<Key> keys(List<Column> columns) {
    List<Key> keys = new ArrayList<>(Lookup.keysOf(columns, Start.ELEMENT));
    for (Index index : indexes) {
      List<Column.Single> key = new ArrayList<>();
      for (int i = 0; i < index.fields().size() && i == key.size(); i++) {
        List<String> field = List.of(index.fields().get(i));
        for (Column column : columns) {
          if (column instanceof Column.Single single
              && single.scalar().canBeFound()
              && single.route.fields().equals(field)) {
            key.add(single);
          }
        }
      }
      if (!key.isEmpty()) {
        boolean unique = index.kind() != Index.Kind.PLAIN && key.size() == index.fields().size();
        keys.add(new Key(key, unique, true));
      }
    }
    return keys;
  }

  @Override
  public boolean canOrder(List<Request.Term> order, List<Column> columns) {
    return IntStream.range(0, order.size())
        .allMatch(i -> isField(order.get(i).column()) && Request.isStoredOrder(order, i));
  }

  private static boolean isField(Column.Single column) {
    return column.scalar().canBeFound() && !column.route.fields().isEmpty();
  }

  private static FieldPath<Object> pathOf(Column column) {
    return new FieldPath<>(column.route.fields());
  }

  @Override
  @SuppressWarnings("unchecked") // A query by field names asks nothing of the rows' class.
  public Found find(Object collection, Request request) {
    Lookup byId = request.order().isEmpty() ? Lookup.of(request, Start.ELEMENT) : null;
    if (byId != null) {
      return byId.in((Table<?>) collection);
    }
    Query<Object> all = (Query<Object>) collection;
    Query<Object> query = narrowed(all, request.conditions());
    for (Request.Term term : request.order()) {
      FieldPath<Object> field = pathOf(term.column());
      query = term.descending() ? query.orderByDescending(field) : query.orderBy(field);
    }
    if (request.offset() > 0) {
      query = query.skip(request.offset());
    }
    if (request.limit() < Long.MAX_VALUE) {
      query = query.limit(request.limit());
    }
    return new Found(query, query::count, List.of(), request.offset(), query::explain);
  }

  private static Query<Object> narrowed(Query<Object> all, List<Condition> conditions) {
    Query<Object> query = all;
    List<Condition> undecided = conditions;
    for (Column.Single column : conditions.stream().map(c -> c.column).distinct().toList()) {
      Narrowing narrowing = isField(column) ? Narrowing.of(undecided, column::equals) : null;
      if (narrowing != null) {
        query = query.and(within(all, pathOf(column), narrowing));
        undecided = narrowing.undecided();
      }
    }
    for (Condition condition : undecided) {
      boolean isField = isField(condition.column);
      if (isField && condition.comparison == Comparison.IS_NULL) {
        query = query.where(pathOf(condition.column)).isNull();
      } else if (isField && condition.comparison == Comparison.IS_NOT_NULL) {
        query = query.where(pathOf(condition.column)).isNotNull();
      } else if (isField) {
        query =
            query
                .where(pathOf(condition.column))
                .matches(value -> Checkpoint.pass() && condition.testStored(value));
      } else {
        query = query.filter(row -> Checkpoint.pass() && condition.test(row));
      }
    }
    return query;
  }

  private static Query<Object> within(
      Query<Object> all, FieldPath<Object> field, Narrowing narrowing) {
    List<Object> values = narrowing.values();
    if (values != null) {
      return all.where(field).isIn(values);
    }
    return narrowing.intervals().stream()
        .map(interval -> within(all.where(field), interval))
        .reduce(Query::or)
        .orElseThrow();
  }

  private static Query<Object> within(Query.Where<Object, Object> field, Interval range) {
    Object only = range.only();
    return only != null
        ? field.is(only)
        : field.range(range.from(), range.fromInclusive(), range.to(), range.toInclusive());
  }
}
