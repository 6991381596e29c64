package ptypes.collections.index;

import java.util.List;
import ptypes.api.rows.RowType;
import ptypes.api.spi.Memory;
import ptypes.collections.tree.LongKeys;
import ptypes.collections.tree.Tree;
import ptypes.collections.tree.TreeLayout;

/**
 * How all tables of one type lie in memory. Immutable.
 *
 * <pre>
 * state   0 tree of the rows by number (24)   24 last number (8)   32 last id (8)   40 directory (16)
 * </pre>
 */
public final class TableLayout {
  static final int LAST_NUMBER = Tree.STATE_SIZE;
  static final int LAST_ID = LAST_NUMBER + Long.BYTES;
  static final int DIRECTORY = LAST_ID + Long.BYTES;
  public static final int STATE_SIZE = DIRECTORY + Directory.STATE_SIZE;

  final RowType rows;
  final TreeLayout<Long> byNumber;
  final List<IndexLayout> indexes;

  public TableLayout(RowType rows) {
    this.rows = rows;
    this.byNumber = new TreeLayout<>(new LongKeys(), 0, rows.codec());
    this.indexes = rows.indexes().stream().map(index -> new IndexLayout(index, rows)).toList();
  }

  public StoredRows open(Memory memory, long state) {
    return new StoredRows(this, memory, state);
  }
}
