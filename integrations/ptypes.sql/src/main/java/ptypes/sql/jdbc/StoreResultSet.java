package ptypes.sql.jdbc;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.math.BigDecimal;
import java.sql.Array;
import java.sql.Date;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Calendar;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import ptypes.sql.plan.Output;
import ptypes.sql.value.Times;

/** Rows that are read once, in order. Any thread may read them, one thread at a time. */
final class StoreResultSet extends ForwardResultSet {
  private final @Nullable StoreStatement statement;
  private final ResultColumns columns;
  private final Cursor cursor;
  private @Nullable Object @Nullable [] row;

  /** The next row, if a question about the position has had it fetched. */
  private @Nullable Object @Nullable [] ahead;

  private long position;
  private boolean wasNull;
  private volatile boolean closed;

  StoreResultSet(@Nullable StoreStatement statement, ResultColumns columns, Cursor cursor) {
    this.statement = statement;
    this.columns = columns;
    this.cursor = cursor;
  }

  private void checkOpen() throws SQLException {
    if (closed) {
      throw Failures.closed("result");
    }
  }

  private boolean hasMore() throws SQLException {
    checkOpen();
    if (ahead == null) {
      ahead = cursor.next();
    }
    return ahead != null;
  }

  private @Nullable Object plain(int column) throws SQLException {
    checkOpen();
    Output output = columns.field(column);
    if (row == null) {
      throw new SQLException("The result is not on a row; call next()", "24000");
    }
    wasNull = row[column - 1] == null;
    return output.isLocal() && row[column - 1] instanceof Long millis
        ? Times.dateTime(millis)
        : Cells.plain(row[column - 1], output.type());
  }

  private <T> @Nullable T get(int column, Class<T> type) throws SQLException {
    return Conversions.orNull(plain(column), type);
  }

  private <T> T get(int column, Class<T> type, T forNull) throws SQLException {
    return Objects.requireNonNullElse(get(column, type), forNull);
  }

  private static long millisAt(LocalDate date, LocalTime time, Calendar calendar) {
    return date.atTime(time).atZone(calendar.getTimeZone().toZoneId()).toInstant().toEpochMilli();
  }

  @Override
  public boolean next() throws SQLException {
    row = null;
    if (hasMore()) {
      row = ahead;
      ahead = null;
      position++;
    }
    return row != null;
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      cursor.close();
      if (statement != null) {
        statement.resultClosed(this);
      }
    }
  }

  @Override
  public boolean isClosed() {
    return closed;
  }

  @Override
  public boolean wasNull() {
    return wasNull;
  }

  @Override
  public @Nullable Statement getStatement() {
    return statement;
  }

  @Override
  public ResultSetMetaData getMetaData() {
    return columns;
  }

  @Override
  public int findColumn(String label) throws SQLException {
    return columns.find(label);
  }

  @Override
  public int getRow() {
    return row == null ? 0 : Math.clamp(position, 0, Integer.MAX_VALUE);
  }

  @Override
  public boolean isBeforeFirst() throws SQLException {
    return position == 0 && hasMore();
  }

  @Override
  public boolean isFirst() {
    return row != null && position == 1;
  }

  @Override
  public boolean isLast() throws SQLException {
    return row != null && !hasMore();
  }

  @Override
  public boolean isAfterLast() {
    return row == null && position > 0;
  }

  @Override
  public @Nullable Object getObject(int column) throws SQLException {
    return switch (plain(column)) {
      case null -> null;
      case List<?> _ -> getArray(column);
      case Object value -> Conversions.standard(value);
    };
  }

  @Override
  public <T> @Nullable T getObject(int column, Class<T> type) throws SQLException {
    return type == Object.class || type == Array.class
        ? Conversions.orNull(getObject(column), type)
        : get(column, type);
  }

  @Override
  public @Nullable Object getObject(int column, Map<String, Class<?>> types) throws SQLException {
    return getObject(column);
  }

  @Override
  public @Nullable Array getArray(int column) throws SQLException {
    return get(column, List.class) == null || row == null
        ? null
        : new StoreArray((List<?>) Objects.requireNonNull(row[column - 1]), columns.type(column));
  }

  @Override
  public @Nullable String getString(int column) throws SQLException {
    return get(column, String.class);
  }

  @Override
  public @Nullable String getNString(int column) throws SQLException {
    return getString(column);
  }

  @Override
  public boolean getBoolean(int column) throws SQLException {
    return get(column, Boolean.class, false);
  }

  @Override
  public byte getByte(int column) throws SQLException {
    return get(column, Byte.class, (byte) 0);
  }

  @Override
  public short getShort(int column) throws SQLException {
    return get(column, Short.class, (short) 0);
  }

  @Override
  public int getInt(int column) throws SQLException {
    return get(column, Integer.class, 0);
  }

  @Override
  public long getLong(int column) throws SQLException {
    return get(column, Long.class, 0L);
  }

  @Override
  public float getFloat(int column) throws SQLException {
    return get(column, Float.class, 0f);
  }

  @Override
  public double getDouble(int column) throws SQLException {
    return get(column, Double.class, 0.0);
  }

  @Override
  public byte @Nullable [] getBytes(int column) throws SQLException {
    return get(column, byte[].class);
  }

  @Override
  public @Nullable BigDecimal getBigDecimal(int column) throws SQLException {
    return get(column, BigDecimal.class);
  }

  @Override
  public @Nullable Date getDate(int column) throws SQLException {
    return get(column, Date.class);
  }

  @Override
  public @Nullable Time getTime(int column) throws SQLException {
    return get(column, Time.class);
  }

  @Override
  public @Nullable Timestamp getTimestamp(int column) throws SQLException {
    return get(column, Timestamp.class);
  }

  @Deprecated
  @Override
  public BigDecimal getBigDecimal(int column, int scale) throws SQLException {
    throw Failures.unsupported("a scale for getBigDecimal");
  }

  @Override
  public @Nullable Date getDate(int column, @Nullable Calendar calendar) throws SQLException {
    LocalDate date = get(column, LocalDate.class);
    return date == null || calendar == null
        ? getDate(column)
        : new Date(millisAt(date, LocalTime.MIDNIGHT, calendar));
  }

  @Override
  public @Nullable Time getTime(int column, @Nullable Calendar calendar) throws SQLException {
    LocalTime time = get(column, LocalTime.class);
    return time == null || calendar == null
        ? getTime(column)
        : new Time(millisAt(LocalDate.EPOCH, time, calendar));
  }

  @Override
  public @Nullable Timestamp getTimestamp(int column, @Nullable Calendar calendar)
      throws SQLException {
    return calendar != null && plain(column) instanceof LocalDateTime local
        ? new Timestamp(millisAt(local.toLocalDate(), local.toLocalTime(), calendar))
        : getTimestamp(column);
  }

  @Override
  public @Nullable InputStream getBinaryStream(int column) throws SQLException {
    byte[] bytes = getBytes(column);
    return bytes == null ? null : new ByteArrayInputStream(bytes);
  }

  @Override
  public @Nullable Reader getCharacterStream(int column) throws SQLException {
    String text = getString(column);
    return text == null ? null : new StringReader(text);
  }

  @Override
  public @Nullable Reader getNCharacterStream(int column) throws SQLException {
    return getCharacterStream(column);
  }
}
