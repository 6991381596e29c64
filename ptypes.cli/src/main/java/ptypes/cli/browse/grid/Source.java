package ptypes.cli.browse.grid;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The ways in which one collection can find its rows. */
interface Source {
  long size();

  /** Returns whether the collection has something quicker than a scan for this column. */
  boolean isIndexed(Column column);

  Selection select(List<Condition> conditions, @Nullable Sort sort, Deadline deadline);
}
