package ptypes.sql.jdbc;

import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import ptypes.sql.plan.Output;

/** The columns of a result. */
final class ResultColumns extends Unwrapped implements ResultSetMetaData {
  private final Output[] fields;

  ResultColumns(List<Output> fields) {
    this.fields = fields.toArray(Output[]::new);
  }

  RelDataType type(int column) throws SQLException {
    return field(column).type();
  }

  /** Returns the number of the first column with this label, in any letter case. */
  int find(String label) throws SQLException {
    for (int i = 0; i < fields.length; i++) {
      if (fields[i].label().equalsIgnoreCase(label)) {
        return i + 1;
      }
    }
    throw new SQLException("The result has no column " + label, "42S22");
  }

  Output field(int column) throws SQLException {
    if (column < 1 || column > fields.length) {
      throw new SQLException(
          "The result has columns 1 to " + fields.length + ", and not " + column, "07009");
    }
    return fields[column - 1];
  }

  private JdbcType jdbc(int column) throws SQLException {
    return new JdbcType(type(column));
  }

  @Override
  public int getColumnCount() {
    return fields.length;
  }

  @Override
  public String getColumnLabel(int column) throws SQLException {
    return field(column).label();
  }

  @Override
  public String getColumnName(int column) throws SQLException {
    return getColumnLabel(column);
  }

  @Override
  public int getColumnType(int column) throws SQLException {
    return jdbc(column).code();
  }

  @Override
  public String getColumnTypeName(int column) throws SQLException {
    return jdbc(column).name();
  }

  @Override
  public String getColumnClassName(int column) throws SQLException {
    return jdbc(column).javaClass().getName();
  }

  @Override
  public int getPrecision(int column) throws SQLException {
    return jdbc(column).precision();
  }

  @Override
  public int getScale(int column) throws SQLException {
    return jdbc(column).scale();
  }

  @Override
  public int getColumnDisplaySize(int column) throws SQLException {
    return jdbc(column).width();
  }

  @Override
  public int isNullable(int column) throws SQLException {
    return jdbc(column).nullability();
  }

  @Override
  public boolean isSigned(int column) throws SQLException {
    return jdbc(column).isNumber();
  }

  @Override
  public boolean isCaseSensitive(int column) throws SQLException {
    return jdbc(column).isText();
  }

  @Override
  public String getTableName(int column) {
    return "";
  }

  @Override
  public String getSchemaName(int column) {
    return "";
  }

  @Override
  public String getCatalogName(int column) {
    return "";
  }

  @Override
  public boolean isSearchable(int column) {
    return true;
  }

  @Override
  public boolean isReadOnly(int column) {
    return true;
  }

  @Override
  public boolean isWritable(int column) {
    return false;
  }

  @Override
  public boolean isDefinitelyWritable(int column) {
    return false;
  }

  @Override
  public boolean isAutoIncrement(int column) {
    return false;
  }

  @Override
  public boolean isCurrency(int column) {
    return false;
  }
}
