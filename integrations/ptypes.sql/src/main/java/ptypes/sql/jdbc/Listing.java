package ptypes.sql.jdbc;

import java.sql.ResultSet;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;
import ptypes.sql.plan.Output;
import ptypes.sql.value.SqlTypes;

/** An answer to a question about metadata, as it is filled in. What is not set is null. */
final class Listing {
  private final List<Output> outputs = new ArrayList<>();
  private final List<@Nullable Object[]> rows = new ArrayList<>();

  /** Takes names between spaces. That of a number ends in #, and that of a boolean in ?. */
  Listing(String columns) {
    SqlTypes types = new SqlTypes();
    for (String column : columns.split(" ", -1)) {
      SqlTypeName type =
          switch (column.charAt(column.length() - 1)) {
            case '#' -> SqlTypeName.INTEGER;
            case '?' -> SqlTypeName.BOOLEAN;
            default -> SqlTypeName.VARCHAR;
          };
      outputs.add(new Output(column.replaceAll("[#?]", ""), SqlTypes.widest(types, type, true)));
    }
  }

  Listing row() {
    rows.add(new Object[outputs.size()]);
    return this;
  }

  /** Sets a value of the last row. */
  Listing set(String column, @Nullable Object value) {
    rows.getLast()[outputs.stream().map(Output::label).toList().indexOf(column)] = value;
    return this;
  }

  ResultSet result() {
    return new StoreResultSet(null, new ResultColumns(outputs), Cursor.over(rows));
  }
}
