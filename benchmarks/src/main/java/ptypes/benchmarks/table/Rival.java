package ptypes.benchmarks.table;

import java.sql.SQLException;

/**
 * A table of rows with a unique email, an indexed score and a price without an index. Each method
 * is one transaction, builds its queries inside it, and returns what all rivals must agree on.
 */
interface Rival extends AutoCloseable {
  int PAGE = 50;

  /** Adds a row for each position, with the indexes in place, and commits to the disk. */
  void load(String[] emails, long[] scores, long[] prices) throws SQLException;

  /** Returns the sum of these rows' prices. */
  long lookUp(String[] emails) throws SQLException;

  /** Returns the sum of the prices in the page that starts at each score. */
  long page(long[] scores) throws SQLException;

  long countCheaperThan(long price) throws SQLException;

  /** Gives each of these rows another score, and commits to the disk. */
  void rescore(String[] emails, long[] scores) throws SQLException;

  @Override
  void close() throws SQLException;
}
