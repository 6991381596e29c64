package ptypes.sql.jdbc;

import java.sql.ParameterMetaData;
import java.sql.SQLException;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;

/** The parameters of a statement. Each has the type that its place suggests. */
final class ParameterTypes extends Unwrapped implements ParameterMetaData {
  private final List<RelDataType> types;

  ParameterTypes(List<RelDataType> types) {
    this.types = types;
  }

  void check(int parameter) throws SQLException {
    if (parameter < 1 || parameter > types.size()) {
      throw new SQLException(
          "The statement has " + types.size() + " parameters, and no number " + parameter, "07009");
    }
  }

  private JdbcType jdbc(int parameter) throws SQLException {
    check(parameter);
    return new JdbcType(types.get(parameter - 1));
  }

  @Override
  public int getParameterCount() {
    return types.size();
  }

  @Override
  public int getParameterType(int parameter) throws SQLException {
    return jdbc(parameter).code();
  }

  @Override
  public String getParameterTypeName(int parameter) throws SQLException {
    return jdbc(parameter).name();
  }

  @Override
  public String getParameterClassName(int parameter) throws SQLException {
    return jdbc(parameter).javaClass().getName();
  }

  @Override
  public int getPrecision(int parameter) throws SQLException {
    return jdbc(parameter).precision();
  }

  @Override
  public int getScale(int parameter) throws SQLException {
    return jdbc(parameter).scale();
  }

  @Override
  public boolean isSigned(int parameter) throws SQLException {
    return jdbc(parameter).isNumber();
  }

  @Override
  public int isNullable(int parameter) {
    return parameterNullable;
  }

  @Override
  public int getParameterMode(int parameter) {
    return parameterModeIn;
  }
}
