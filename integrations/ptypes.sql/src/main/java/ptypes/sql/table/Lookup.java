package ptypes.sql.table;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;
import ptypes.sql.table.Route.Start;
import ptypes.sql.value.Scalar;

/**
 * The whole keys that a request asks for: of a dict, or the elements of a set.
 *
 * @param undecided the conditions that are not about them
 */
record Lookup(List<Object> keys, List<Condition> undecided) {
  /** Lists of values for several components multiply, and at some point a scan is quicker. */
  private static final int MAX_RECORDS = 10_000;

  /** Returns the columns that make up a key, or none if it cannot be put together from them. */
  static List<Column.Single> columnsOf(List<Column> columns, Start part) {
    List<Column.Single> key = new ArrayList<>();
    for (Column column : columns) {
      if (column instanceof Column.Single single && single.isIdentity(part)) {
        return isHashable(single) ? List.of(single) : List.of();
      }
      if (column.route.start() == part) {
        if (!(column instanceof Column.Single single
            && single.route.componentOf(part) != null
            && isHashable(single))) {
          return List.of();
        }
        key.add(single);
      }
    }
    return key;
  }

  /** A hash tells 1.5 from 1.50, and a few other values that are equal in SQL. */
  private static boolean isHashable(Column.Single column) {
    Scalar scalar = column.scalar();
    return scalar.canBeFound()
        && scalar.sqlType() != SqlTypeName.DECIMAL
        && scalar.order() != Scalar.Order.FINER;
  }

  static List<Key> keysOf(List<Column> columns, Start part) {
    List<Column.Single> key = columnsOf(columns, part);
    return key.isEmpty() ? List.of() : List.of(new Key(key, true, false));
  }

  /** Returns null unless the conditions name all the values of each column of the key. */
  static @Nullable Lookup of(Request request, Start part) {
    List<Column.Single> columns = columnsOf(request.table().columns(), part);
    List<Condition> undecided = request.conditions();
    List<Map<String, Object>> records = List.of(Map.of());
    for (Column.Single column : columns) {
      Narrowing narrowing = Narrowing.of(undecided, column::equals);
      List<Object> values = narrowing == null ? null : narrowing.values();
      if (narrowing == null || values == null) {
        return null;
      }
      undecided = narrowing.undecided();
      String component = column.route.componentOf(part);
      if (component == null) {
        return new Lookup(values, undecided);
      }
      if ((long) records.size() * values.size() > MAX_RECORDS) {
        return null;
      }
      records = product(records, component, values);
    }
    return columns.isEmpty() ? null : new Lookup(List.copyOf(records), undecided);
  }

  private static List<Map<String, Object>> product(
      List<Map<String, Object>> records, String component, List<Object> values) {
    List<Map<String, Object>> longer = new ArrayList<>();
    for (Map<String, Object> record : records) {
      for (Object value : values) {
        longer.add(new HashMap<>(record));
        longer.getLast().put(component, value);
      }
    }
    return longer;
  }

  Found in(Map<?, ?> dict) {
    List<Object> entries = new ArrayList<>();
    for (Object key : keys) {
      Object value = dict.get(key);
      if (value != null) {
        entries.add(Map.entry(key, value));
      }
    }
    return Found.byLookup(entries, undecided);
  }

  Found in(Collection<?> set) {
    return Found.byLookup(keys.stream().filter(set::contains).toList(), undecided);
  }
}
