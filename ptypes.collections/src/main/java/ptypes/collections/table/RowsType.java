package ptypes.collections.table;

import ptypes.api.rows.RowType;
import ptypes.api.rows.TableFormat;
import ptypes.api.rows.TableType;
import ptypes.collections.Table;

/** The type of {@link Table}. */
public final class RowsType implements TableType {
  @Override
  public String name() {
    return "Table";
  }

  @Override
  public Class<?> javaType() {
    return Table.class;
  }

  @Override
  public TableFormat format(RowType rows) {
    return new RowsFormat(rows);
  }
}
