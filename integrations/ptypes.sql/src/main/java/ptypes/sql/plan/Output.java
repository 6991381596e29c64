package ptypes.sql.plan;

import java.util.List;
import java.util.Set;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.metadata.RelColumnOrigin;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.sql.type.SqlTypeName;
import ptypes.sql.table.Column;
import ptypes.sql.value.Scalar;

/**
 * A column of a result, or a parameter.
 *
 * @param isLocal whether it is a timestamp made of {@code LocalDateTime}s, which has no zone
 */
public record Output(String label, RelDataType type, boolean isLocal) {
  public Output(String label, RelDataType type) {
    this(label, type, false);
  }

  static List<Output> of(RelDataType row, RelNode query) {
    return row.getFieldList().stream()
        .map(field -> new Output(field.getName(), field.getType(), isLocal(field, query)))
        .toList();
  }

  static boolean isLocal(RelDataTypeField field, RelNode query) {
    if (field.getType().getSqlTypeName() != SqlTypeName.TIMESTAMP) {
      return false;
    }
    Set<RelColumnOrigin> origins =
        query.getCluster().getMetadataQuery().getColumnOrigins(query, field.getIndex());
    return origins != null && origins.stream().anyMatch(Output::isLocal);
  }

  private static boolean isLocal(RelColumnOrigin origin) {
    SizedTable sized = origin.getOriginTable().unwrap(SizedTable.class);
    return sized != null
        && sized.table.columns().get(origin.getOriginColumnOrdinal())
            instanceof Column.Single column
        && column.scalar().equals(Scalar.LOCAL_DATE_TIME);
  }
}
