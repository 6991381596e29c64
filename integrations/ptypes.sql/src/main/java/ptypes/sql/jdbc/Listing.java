package ptypes.sql.jdbc;

import java.sql.ResultSet;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;
import ptypes.sql.value.SqlTypes;

/** An answer to a question about metadata, as it is filled in. What is not set is null. */
final class Listing {
  private final RelDataType rowType;
  private final List<@Nullable Object[]> rows = new ArrayList<>();

  /** Takes names between spaces. That of a number ends in #, and that of a boolean in ?. */
  Listing(String columns) {
    SqlTypes types = new SqlTypes();
    RelDataTypeFactory.Builder row = types.builder();
    for (String column : columns.split(" ", -1)) {
      SqlTypeName type =
          switch (column.charAt(column.length() - 1)) {
            case '#' -> SqlTypeName.INTEGER;
            case '?' -> SqlTypeName.BOOLEAN;
            default -> SqlTypeName.VARCHAR;
          };
      row.add(column.replaceAll("[#?]", ""), SqlTypes.widest(types, type, true));
    }
    rowType = row.build();
  }

  Listing row() {
    rows.add(new Object[rowType.getFieldCount()]);
    return this;
  }

  /** Sets a value of the last row. */
  Listing set(String column, @Nullable Object value) {
    rows.getLast()[rowType.getFieldNames().indexOf(column)] = value;
    return this;
  }

  ResultSet result() {
    return new StoreResultSet(null, new ResultColumns(rowType.getFieldList()), Cursor.over(rows));
  }
}
