package ptypes.sql.jdbc;

import java.sql.Date;
import java.sql.ParameterMetaData;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Time;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import ptypes.api.DynamicStructure;
import ptypes.sql.plan.Output;
import ptypes.sql.plan.Plan;

/** A query with parameters. It is planned anew when the schema changes or a table doubles. */
final class PreparedQuery extends ParameterSetters {
  private final String sql;
  private final ResultColumns columns;
  private final ParameterTypes parameters;
  private final Map<Integer, @Nullable Object> values = new HashMap<>();

  PreparedQuery(StoreConnection connection, String sql) throws SQLException {
    super(connection);
    this.sql = sql;
    Plan plan = connection.start(new Execution(new Execution.Task(sql, null, 0, 0)));
    columns = new ResultColumns(plan.columns());
    parameters = new ParameterTypes(plan.parameters().stream().map(Output::type).toList());
  }

  /** Returns a value that its caller can no longer change. */
  @SuppressWarnings("JavaUtilDate") // JDBC's times are such dates.
  private static @Nullable Object fixed(@Nullable Object value) {
    return switch (value) {
      case byte[] bytes -> bytes.clone();
      case Date date -> date.toLocalDate();
      case Time time ->
          LocalTime.ofInstant(Instant.ofEpochMilli(time.getTime()), ZoneId.systemDefault());
      case java.util.Date time ->
          new Arguments.Moment(time.toInstant().atZone(ZoneId.systemDefault()));
      case DynamicStructure structure -> structure.id();
      case null, default -> value;
    };
  }

  @Override
  public void setObject(int parameter, @Nullable Object value) throws SQLException {
    checkOpen();
    parameters.check(parameter);
    values.put(parameter, fixed(value));
  }

  @Override
  public void clearParameters() {
    values.clear();
  }

  @Override
  public ResultSet executeQuery() throws SQLException {
    return run(sql, new Arguments(values));
  }

  @Override
  public boolean execute() throws SQLException {
    executeQuery();
    return true;
  }

  @Override
  public ResultSet executeQuery(String other) throws SQLException {
    throw new SQLException("A prepared statement runs its own SQL alone", "HY000");
  }

  @Override
  public int executeUpdate() throws SQLException {
    throw Failures.readOnly();
  }

  @Override
  public void addBatch() throws SQLException {
    throw Failures.readOnly();
  }

  @Override
  public ResultSetMetaData getMetaData() {
    return columns;
  }

  @Override
  public ParameterMetaData getParameterMetaData() {
    return parameters;
  }
}
