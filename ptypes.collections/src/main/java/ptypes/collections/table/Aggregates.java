package ptypes.collections.table;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import ptypes.api.spi.Memory;
import ptypes.collections.index.RowList;
import ptypes.collections.planner.Planner;
import ptypes.collections.planner.RowCursor;
import ptypes.collections.query.Condition;
import ptypes.collections.query.KeySet;
import ptypes.collections.query.Order;
import ptypes.collections.query.Path;
import ptypes.collections.query.Selection;

/** The extremes of a field, and the groups that it makes. */
final class Aggregates {
  private Aggregates() {}

  /** Returns the value in the first row that has one, by that field: an index makes that quick. */
  @SuppressWarnings("unchecked") // V is what the getter returns.
  static <V> Optional<V> extreme(Selection selection, Function<?, ?> field, boolean greatest) {
    Path path = selection.path(field).requireOrdered();
    Selection rows =
        selection.dependsOnOrder()
            ? selection.ofGroup(Planner.inOrder(selection).open().toList())
            : selection;
    Selection first =
        rows.and(new Condition.In(path, KeySet.between(path.order(), null, null)))
            .with(Order.NONE.then(path, greatest))
            .limitedTo(1);
    long row = Planner.inOrder(first).open().next();
    return row == RowCursor.END
        ? Optional.empty()
        : Optional.ofNullable((V) path.wrap(path.valueIn(selection.memory(), row)));
  }

  private static final class Group {
    final RowList rows = new RowList();

    /** The earliest row, whose value stands for all that compare equal to it. */
    long first;

    long firstNumber = Long.MAX_VALUE;
  }

  /** Returns the rows by the field's value, in the order of its keys. */
  static Map<@Nullable Object, RowList> groups(Selection selection, Function<?, ?> field) {
    Memory memory = selection.memory();
    Path path = selection.path(field);
    Map<@Nullable Object, Group> byKey = new TreeMap<>(path.order());
    RowCursor rows = Planner.inAnyOrder(selection).open();
    for (long row = rows.next(); row != RowCursor.END; row = rows.next()) {
      Group group = byKey.computeIfAbsent(path.keyIn(memory, row), _ -> new Group());
      group.rows.add(row);
      if (rows.number() < group.firstNumber) {
        group.first = row;
        group.firstNumber = rows.number();
      }
    }
    Map<@Nullable Object, RowList> byValue = new LinkedHashMap<>();
    for (Group group : byKey.values()) {
      // A record's constructor can make one value of two keys.
      byValue.merge(path.wrap(path.valueIn(memory, group.first)), group.rows, Aggregates::join);
    }
    return byValue;
  }

  private static RowList join(RowList rows, RowList more) {
    for (int i = 0; i < more.size(); i++) {
      rows.add(more.get(i));
    }
    return rows;
  }
}
