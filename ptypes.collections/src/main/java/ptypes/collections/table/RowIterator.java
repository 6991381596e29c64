package ptypes.collections.table;

import java.util.Iterator;
import java.util.NoSuchElementException;
import ptypes.collections.index.Deletion;
import ptypes.collections.index.RowList;
import ptypes.collections.planner.Planner;
import ptypes.collections.planner.RowCursor;
import ptypes.collections.query.Selection;

/** Goes through a selection, while its table may change. */
final class RowIterator<T> implements Iterator<T> {
  private final Selection selection;
  private final RowCursor rows;
  private long ahead = RowCursor.END;
  private long last = RowCursor.END;

  RowIterator(Selection selection) {
    this.selection = selection;
    this.rows = Planner.inOrder(selection).openForChanges();
  }

  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // T is the selection's type.
  static <T> T open(Selection selection, long row) {
    return (T) selection.type().open(selection.memory(), row);
  }

  @Override
  public boolean hasNext() {
    selection.memory().checkReadable();
    if (ahead == RowCursor.END) {
      ahead = rows.next();
    }
    return ahead != RowCursor.END;
  }

  @Override
  public T next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    last = ahead;
    ahead = RowCursor.END;
    return open(selection, last);
  }

  @Override
  public void remove() {
    selection.memory().checkWritable();
    if (last == RowCursor.END) {
      throw new IllegalStateException("remove() must follow next()");
    }
    RowList doomed = new RowList();
    if (selection.table().contains(last)) {
      doomed.add(last);
    }
    Deletion.run(selection.table(), doomed);
    last = RowCursor.END;
  }
}
