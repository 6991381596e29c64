package ptypes.collections.planner;

import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import ptypes.api.rows.RowType;
import ptypes.api.spi.Memory;
import ptypes.collections.index.RowList;
import ptypes.collections.index.StoredRows;
import ptypes.collections.query.Condition;
import ptypes.collections.query.Order;
import ptypes.collections.query.Selection;

/** The steps that find a selection's rows, as the table stands now: an access, tests, a sort. */
public final class Plan {
  private final Access access;
  private final Selection selection;
  private final Memory memory;
  private final boolean sorts;

  /** Null, or what takes over once the access has given {@link #patience} rows. */
  private @Nullable Plan fallback;

  private long patience;

  Plan(Access access, boolean ordered) {
    this.access = access;
    this.selection = access.selection;
    this.memory = selection.memory();
    this.sorts = ordered && !access.sorted;
  }

  Plan orAfter(long rows, Plan other) {
    patience = rows;
    fallback = other;
    return this;
  }

  /** Returns the rows, for a caller that changes nothing before the last. */
  public RowCursor open() {
    if (fallback == null) {
      return finish(access.open());
    }
    Cursors.Limited attempt = new Cursors.Limited(access.open(), patience);
    RowList rows = finish(attempt).toList();
    return attempt.wasCutShort() ? fallback.open() : Cursors.listed(selection.table(), rows);
  }

  /** Returns the rows for a user's loop. What has been found ahead is tested again in its turn. */
  public RowCursor openForChanges() {
    RowCursor rows = open();
    if (!memory.isWritable() || (!sorts && fallback == null)) {
      return rows;
    }
    StoredRows table = selection.table();
    long lastNumber = table.lastNumber();
    Condition stillThere =
        new Condition.Test("", row -> table.contains(row) && table.numberOf(row) <= lastNumber);
    return Cursors.filter(rows, stillThere.and(selection.condition()).on(memory));
  }

  private RowCursor finish(RowCursor candidates) {
    Condition tests = tests();
    RowCursor rows = tests.isAlways() ? candidates : Cursors.filter(candidates, tests.on(memory));
    if (sorts) {
      rows = new Sorting(rows, memory, selection.order(), access.sortedTerms, selection.needed());
    }
    rows.skip(selection.skip());
    return selection.limit() == Selection.UNLIMITED
        ? rows
        : new Cursors.Limited(rows, selection.limit());
  }

  private Condition tests() {
    Condition tests = access.residual;
    if (!access.hasRightType()) {
      RowType type = selection.type();
      tests = new Condition.Test("the type", row -> type.includes(memory, row)).and(tests);
    }
    if (!access.startsRight()) {
      Order.Position last = positionOf(selection.after());
      Order order = selection.order();
      tests =
          tests.and(
              new Condition.Test("the place", row -> order.compare(positionOf(row), last) > 0));
    }
    return tests;
  }

  private Order.Position positionOf(long row) {
    return selection.order().positionOf(memory, row, selection.table().numberOf(row));
  }

  public long count() {
    if (access.isExact()) {
      return Math.clamp(access.size() - selection.skip(), 0, selection.limit());
    }
    if (selection.isSliced()) {
      // How many they are does not depend on their order.
      return (sorts && fallback == null ? new Plan(access, false).open() : open()).count(_ -> true);
    }
    return access.open().count(tests().on(memory));
  }

  static String rows(long count) {
    return count + (count == 1 ? " row" : " rows");
  }

  @Override
  public String toString() {
    StringJoiner steps = new StringJoiner("; ").add(access.toString());
    if (!tests().isAlways()) {
      steps.add("test " + tests());
    }
    if (sorts) {
      steps.add(describeSorting());
    }
    if (selection.skip() > 0) {
      steps.add("skip " + selection.skip());
    }
    if (selection.limit() != Selection.UNLIMITED) {
      steps.add("take " + selection.limit());
    }
    if (fallback != null) {
      steps.add("after " + rows(patience) + " change to " + fallback.access);
    }
    return steps.toString();
  }

  private String describeSorting() {
    String top =
        selection.needed() == Selection.UNLIMITED ? "" : ", keeping the top " + selection.needed();
    if (access.sortedTerms > 0) {
      return "sort the ties" + top;
    }
    return (selection.order().terms().isEmpty()
            ? "put in table order"
            : "sort by " + selection.order())
        + top;
  }
}
