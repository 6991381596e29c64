package ptypes.collections.table;

import java.util.Collection;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import ptypes.api.rows.RowType;
import ptypes.api.rows.TableFormat;
import ptypes.api.spi.Container;
import ptypes.api.spi.Copier;
import ptypes.api.spi.Erasure;
import ptypes.api.spi.Memory;
import ptypes.api.spi.Tracer;
import ptypes.collections.index.Reindexing;
import ptypes.collections.index.TableLayout;
import ptypes.collections.index.Update;
import ptypes.collections.index.Upkeep;
import ptypes.collections.tree.TreeErasure;

/** The format of the tables of one type. */
final class RowsFormat implements TableFormat {
  private final TableLayout layout;

  RowsFormat(RowType rows) {
    this.layout = new TableLayout(rows);
  }

  @Override
  public int stateSize() {
    return TableLayout.STATE_SIZE;
  }

  @Override
  public Container open(Memory memory, long state) {
    return openUnwritten(memory, state, state);
  }

  @Override
  public Container openUnwritten(Memory memory, long state, long identity) {
    return new StoredTable<>(layout.open(memory, state), identity);
  }

  @Override
  public boolean fill(Container empty, Object source) {
    if (!(source instanceof Collection<?> rows)) {
      return false;
    }
    ((StoredTable<?>) empty).addEach(rows);
    return true;
  }

  @Override
  public void update(
      Memory memory, long state, long row, String field, @Nullable Object value, Runnable write) {
    Update.run(layout.open(memory, state), row, field, value, write);
  }

  @Override
  public void reindex(Memory memory, long state) {
    Reindexing.run(layout.open(memory, state));
  }

  @Override
  public boolean holds(Memory memory, long state, long row) {
    return upkeep(memory, state).holds(row);
  }

  @Override
  public void trace(Memory memory, long state, Tracer tracer) {
    upkeep(memory, state).trace(tracer);
  }

  @Override
  public void check(Memory memory, long state) {
    upkeep(memory, state).check();
  }

  @Override
  public Optional<Erasure> erasure() {
    return Optional.of(new TreeErasure((memory, state) -> upkeep(memory, state).trees()));
  }

  @Override
  public void copy(Copier copier, long from, long to) {
    upkeep(copier.source(), from).copy(copier, to);
  }

  private Upkeep upkeep(Memory memory, long state) {
    return new Upkeep(layout.open(memory, state));
  }
}
