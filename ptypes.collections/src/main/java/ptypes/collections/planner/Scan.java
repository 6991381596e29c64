package ptypes.collections.planner;

import java.util.List;
import ptypes.collections.index.StoredRows;
import ptypes.collections.query.Selection;

/** All rows, in the order of the table or against it. */
final class Scan extends Access {
  private static final List<Span<Long>> EVERYTHING = List.of(new Span<>(null, null));

  Scan(Selection selection) {
    super(selection);
    sorted = nextOpenTerm(0) == selection.order().terms().size();
  }

  @Override
  TreeWalk<Long> open() {
    StoredRows table = selection.table();
    boolean descending = sorted && selection.order().reversesTies();
    Long after = sorted && canSeek() ? table.numberOf(selection.after()) : null;
    return new TreeWalk<>(table, table.byNumber(), EVERYTHING, descending, true, after);
  }

  @Override
  long count() {
    return selection.after() == 0 ? selection.table().byNumber().size() : open().size();
  }

  @Override
  boolean isSequential() {
    return true;
  }

  @Override
  boolean startsRight() {
    return super.startsRight() || (sorted && canSeek());
  }

  @Override
  public String toString() {
    return "scan of " + Plan.rows(size());
  }
}
