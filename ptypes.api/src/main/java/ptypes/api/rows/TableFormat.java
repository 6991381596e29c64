package ptypes.api.rows;

import org.jspecify.annotations.Nullable;
import ptypes.api.spi.ContainerFormat;
import ptypes.api.spi.Memory;

/** The format of a {@link TableType}'s containers, with what the store tells them of their rows. */
public interface TableFormat extends ContainerFormat {
  /**
   * Is called in place of writing an indexed field of a row that is in this table. It either throws
   * and changes nothing, or runs {@code write} once.
   *
   * @param value the field's new value, prepared
   */
  void update(
      Memory memory, long state, long row, String field, @Nullable Object value, Runnable write);

  /**
   * Is called in the transaction that has changed {@link RowType#indexes()}, before the table is
   * used. It builds the indexes with new ids, and forgets those whose ids are gone; the next
   * collection frees them.
   *
   * @throws ptypes.api.SchemaException if the rows do not suit a new index
   */
  void reindex(Memory memory, long state);

  /** Returns whether a row that says it is in this table is, for a check. */
  boolean holds(Memory memory, long state, long row);
}
