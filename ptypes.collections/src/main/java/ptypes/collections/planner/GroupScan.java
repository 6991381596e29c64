package ptypes.collections.planner;

import ptypes.collections.index.RowList;
import ptypes.collections.query.Selection;

/** The rows of a group. Some may have left the table since it was made. */
final class GroupScan extends Access {
  private final RowList rows;

  GroupScan(Selection selection, RowList rows) {
    super(selection);
    this.rows = rows;
  }

  @Override
  RowCursor open() {
    return Cursors.listed(selection.table(), rows);
  }

  @Override
  long count() {
    return rows.size();
  }

  @Override
  boolean isExact() {
    return super.isExact() && !selection.memory().isWritable();
  }

  @Override
  public String toString() {
    return "scan of a group of " + Plan.rows(size());
  }
}
