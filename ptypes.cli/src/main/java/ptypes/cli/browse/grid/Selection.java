package ptypes.cli.browse.grid;

import java.util.List;

/** The rows of a collection that meet some conditions, in some order. */
public interface Selection {
  long count();

  /** Returns up to {@code limit} rows, after the first {@code offset}. */
  List<Row> page(long offset, int limit);

  /** Returns whether counting, and reaching any page, take no longer as the rows grow in number. */
  boolean isDirect();

  /** Says in a few words how the rows are found. */
  String plan();
}
