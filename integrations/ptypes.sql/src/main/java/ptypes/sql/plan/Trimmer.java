package ptypes.sql.plan;

import java.util.Set;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.sql2rel.RelFieldTrimmer;
import org.apache.calcite.tools.RelBuilder;
import org.apache.calcite.util.ImmutableBitSet;

/** Has each scan read only the columns that the plan uses. Calcite finds it by reflection. */
public final class Trimmer extends RelFieldTrimmer {
  Trimmer(RelBuilder builder) {
    super(null, builder);
  }

  public TrimResult trimFields(StoreScan leaf, ImmutableBitSet used, Set<RelDataTypeField> extra) {
    int width = leaf.getRowType().getFieldCount();
    if (leaf.scan.counts()) {
      return result(leaf, createMapping(ImmutableBitSet.range(width), width));
    }
    StoreScan narrow =
        leaf.with(leaf.scan.reading(used.asList().stream().map(leaf.scan.columns()::get).toList()));
    return used.isEmpty()
        ? dummyProject(width, narrow)
        : result(narrow, createMapping(used, width));
  }
}
