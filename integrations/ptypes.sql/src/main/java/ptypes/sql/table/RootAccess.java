package ptypes.sql.table;

import java.util.List;

/** The root itself, as a table of one row. */
final class RootAccess implements Access {
  @Override
  public long size(Object root) {
    return 1;
  }

  @Override
  public Found find(Object root, Request request) {
    return Found.byScan(List.of(root), 1, request);
  }
}
