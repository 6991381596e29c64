package ptypes.sql.plan;

import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.Statistic;
import org.apache.calcite.schema.Statistics;
import org.apache.calcite.schema.impl.AbstractTable;
import org.jspecify.annotations.Nullable;
import ptypes.api.DynamicStructure;
import ptypes.sql.table.StoreTable;

/** A table as Calcite sees it while it plans. */
final class SizedTable extends AbstractTable {
  final StoreTable table;
  private final DynamicStructure root;
  private long size = -1;

  SizedTable(StoreTable table, DynamicStructure root) {
    this.table = table;
    this.root = root;
  }

  /** Returns null for the rows of a recursive query. */
  static @Nullable SizedTable of(TableScan scan) {
    return scan.getTable().unwrap(SizedTable.class);
  }

  /** Returns the number of rows in the commit that the plan is made for. */
  long size() {
    if (size < 0) {
      size = table.size(root);
    }
    return size;
  }

  @Override
  public RelDataType getRowType(RelDataTypeFactory types) {
    return table.rowType(types);
  }

  @Override
  public Statistic getStatistic() {
    return Statistics.of((double) size(), null);
  }
}
