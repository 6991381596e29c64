package ptypes.api.binding;

import ptypes.api.catalog.Layout;
import ptypes.api.codec.Mover;
import ptypes.api.rows.TableFormat;
import ptypes.api.spi.Memory;

/**
 * The two words in which a row says what table it is in, and under what number. Here a table goes
 * by the address of its object. An object from before its type was a row lacks them, and is in
 * none.
 */
public final class Membership {
  private Membership() {}

  private static StructureLayout layoutAt(Bindings bindings, Memory memory, long body) {
    if (bindings.layoutAt(memory, body) instanceof StructureLayout layout) {
      return layout;
    }
    throw memory.corrupt(body, "a row is no structure");
  }

  private static long word(Bindings bindings, Memory memory, long row, int offset) {
    long body = Headers.body(memory, row);
    return layoutAt(bindings, memory, body).isRow ? memory.getLong(body + offset) : 0;
  }

  public static long tableOf(Bindings bindings, Memory memory, long row) {
    return word(bindings, memory, row, Layout.ROW_TABLE);
  }

  public static long numberOf(Bindings bindings, Memory memory, long row) {
    return word(bindings, memory, row, Layout.ROW_NUMBER);
  }

  public static void place(Bindings bindings, Memory memory, long row, long table, long number) {
    long body = Headers.body(memory, row);
    StructureLayout layout = layoutAt(bindings, memory, body);
    if (!layout.current().isRow) {
      throw memory.corrupt(row, "a " + layout.type() + " has no room to be a row");
    }
    memory.beginChange();
    body = layout.isRow ? body : layout.upgrade(memory, row, body);
    memory.putLong(body + Layout.ROW_TABLE, table);
    memory.putLong(body + Layout.ROW_NUMBER, number);
    memory.endChange();
  }

  /** Returns the format of the table that a row of some layout names. */
  static TableFormat formatAt(Bindings bindings, Memory memory, long table, StructureLayout row) {
    if (bindings.layoutAt(memory, table) instanceof ContainerLayout layout
        && layout.format instanceof TableFormat format
        && layout.rows != null
        && layout.rows.codec().allows(row)) {
      return format;
    }
    throw memory.corrupt(table, "a " + row.type() + " names a table that cannot hold it");
  }

  /** Has a table build and forget indexes, after its catalog has changed. */
  public static void reindex(Bindings bindings, Memory memory, long table) {
    ContainerLayout layout = (ContainerLayout) bindings.layoutAt(memory, table);
    ((TableFormat) layout.format).reindex(memory, table + Layout.HEADER_SIZE);
  }

  static void copy(Mover mover, long fromBody, long to) {
    long table = mover.source().getLong(fromBody + Layout.ROW_TABLE);
    mover.target().putLong(to + Layout.ROW_TABLE, table == 0 ? 0 : mover.object(table));
    mover.bytes(fromBody + Layout.ROW_NUMBER, to + Layout.ROW_NUMBER, Long.BYTES);
  }
}
