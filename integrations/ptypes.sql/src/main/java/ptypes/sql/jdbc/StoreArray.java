package ptypes.sql.jdbc;

import java.sql.Array;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;
import ptypes.sql.plan.Output;
import ptypes.sql.value.SqlTypes;

/** A nested collection in a result. A row in it is a map from names to values. */
final class StoreArray implements Array {
  private final List<?> elements;
  private final RelDataType type;
  private final RelDataType elementType;

  StoreArray(List<?> elements, RelDataType type) {
    this.elements = elements;
    this.type = type;
    this.elementType = Objects.requireNonNull(type.getComponentType());
  }

  private IntStream positions(long index, int count) throws SQLException {
    if (index < 1 || index > elements.size() + 1L || count < 0) {
      throw new SQLException("An array of " + elements.size() + " has no index " + index, "2202E");
    }
    return IntStream.range((int) index - 1, elements.size()).limit(count);
  }

  private @Nullable Object element(int position) {
    Object plain = Cells.plain(elements.get(position), elementType);
    return plain == null ? null : Conversions.standard(plain);
  }

  @Override
  public String getBaseTypeName() {
    return new JdbcType(elementType).name();
  }

  @Override
  public int getBaseType() {
    return new JdbcType(elementType).code();
  }

  @Override
  public Object getArray() throws SQLException {
    return getArray(1, elements.size());
  }

  @Override
  public Object getArray(long index, int count) throws SQLException {
    return positions(index, count).mapToObj(this::element).toArray();
  }

  @Override
  public Object getArray(Map<String, Class<?>> types) throws SQLException {
    return getArray();
  }

  @Override
  public Object getArray(long index, int count, Map<String, Class<?>> types) throws SQLException {
    return getArray(index, count);
  }

  @Override
  public ResultSet getResultSet() throws SQLException {
    return getResultSet(1, elements.size());
  }

  @Override
  public ResultSet getResultSet(long index, int count) throws SQLException {
    List<Output> columns =
        List.of(
            new Output("INDEX", new SqlTypes().createSqlType(SqlTypeName.INTEGER)),
            new Output("VALUE", elementType));
    List<@Nullable Object[]> rows = new ArrayList<>();
    positions(index, count).forEach(i -> rows.add(new @Nullable Object[] {i + 1, elements.get(i)}));
    return new StoreResultSet(null, new ResultColumns(columns), Cursor.over(rows));
  }

  @Override
  public ResultSet getResultSet(Map<String, Class<?>> types) throws SQLException {
    return getResultSet();
  }

  @Override
  public ResultSet getResultSet(long index, int count, Map<String, Class<?>> types)
      throws SQLException {
    return getResultSet(index, count);
  }

  @Override
  public void free() {}

  @Override
  public String toString() {
    return Cells.text(Cells.plain(elements, type));
  }
}
