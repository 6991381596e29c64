package ptypes.collections.planner;

import java.util.List;
import java.util.stream.Collectors;
import ptypes.collections.query.Selection;

/** For a condition with alternatives, the rows that an index gives for any one of them. */
final class Union extends Access {
  private final List<? extends Access> branches;

  Union(Selection selection, List<? extends Access> branches) {
    super(selection);
    this.branches = branches;
  }

  @Override
  RowCursor open() {
    return Cursors.union(branches.stream().map(Access::open).toList());
  }

  @Override
  long count() {
    return branches.stream().mapToLong(Access::size).sum();
  }

  @Override
  public String toString() {
    return branches.stream()
        .map(Access::toString)
        .collect(Collectors.joining(", and ", "union of ", ""));
  }
}
