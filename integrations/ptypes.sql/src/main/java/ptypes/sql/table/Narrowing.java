package ptypes.sql.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import ptypes.sql.value.Interval;

/** What the conditions of a request leave of one column's stored values. */
record Narrowing(List<Interval> intervals, List<Condition> undecided) {

  /** Returns null if no condition narrows a column that passes the test. */
  static @Nullable Narrowing of(List<Condition> conditions, Predicate<Column.Single> column) {
    List<Interval> intervals = null;
    List<Condition> undecided = new ArrayList<>();
    for (Condition condition : conditions) {
      List<Interval> passing = column.test(condition.column) ? condition.intervals() : null;
      if (passing != null) {
        intervals = intervals == null ? passing : Interval.intersect(intervals, passing);
      }
      if (passing == null || !condition.isExact()) {
        undecided.add(condition);
      }
    }
    return intervals == null ? null : new Narrowing(intervals, undecided);
  }

  /** Returns the values that are left, or null if there is a range among them. */
  @Nullable List<Object> values() {
    List<Object> values = new ArrayList<>();
    for (Interval interval : intervals) {
      Object only = interval.only();
      if (only == null) {
        return null;
      }
      values.add(only);
    }
    return values;
  }
}
