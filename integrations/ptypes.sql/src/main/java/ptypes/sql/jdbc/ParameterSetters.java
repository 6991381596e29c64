package ptypes.sql.jdbc;

import java.io.InputStream;
import java.io.Reader;
import java.math.BigDecimal;
import java.net.URL;
import java.sql.Array;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Date;
import java.sql.NClob;
import java.sql.PreparedStatement;
import java.sql.Ref;
import java.sql.RowId;
import java.sql.SQLException;
import java.sql.SQLType;
import java.sql.SQLXML;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.Calendar;
import org.jspecify.annotations.Nullable;

/** Brings JDBC's many setters down to {@code setObject}. */
abstract class ParameterSetters extends StoreStatement implements PreparedStatement {
  ParameterSetters(StoreConnection connection) {
    super(connection);
  }

  @SuppressWarnings("JavaUtilDate") // JDBC's times are such dates.
  private static ZonedDateTime at(java.util.Date value, Calendar calendar) {
    return Instant.ofEpochMilli(value.getTime()).atZone(calendar.getTimeZone().toZoneId());
  }

  @Override
  public void setNull(int parameter, int sqlType) throws SQLException {
    setObject(parameter, null);
  }

  @Override
  public void setBoolean(int parameter, boolean value) throws SQLException {
    setObject(parameter, value);
  }

  @Override
  public void setByte(int parameter, byte value) throws SQLException {
    setObject(parameter, value);
  }

  @Override
  public void setShort(int parameter, short value) throws SQLException {
    setObject(parameter, value);
  }

  @Override
  public void setInt(int parameter, int value) throws SQLException {
    setObject(parameter, value);
  }

  @Override
  public void setLong(int parameter, long value) throws SQLException {
    setObject(parameter, value);
  }

  @Override
  public void setFloat(int parameter, float value) throws SQLException {
    setObject(parameter, value);
  }

  @Override
  public void setDouble(int parameter, double value) throws SQLException {
    setObject(parameter, value);
  }

  @Override
  public void setBigDecimal(int parameter, @Nullable BigDecimal value) throws SQLException {
    setObject(parameter, value);
  }

  @Override
  public void setString(int parameter, @Nullable String value) throws SQLException {
    setObject(parameter, value);
  }

  @Override
  public void setBytes(int parameter, byte @Nullable [] value) throws SQLException {
    setObject(parameter, value);
  }

  @Override
  public void setDate(int parameter, @Nullable Date value) throws SQLException {
    setObject(parameter, value);
  }

  @Override
  public void setTime(int parameter, @Nullable Time value) throws SQLException {
    setObject(parameter, value);
  }

  @Override
  public void setTimestamp(int parameter, @Nullable Timestamp value) throws SQLException {
    setObject(parameter, value);
  }

  @Override
  public void setAsciiStream(int parameter, InputStream value, int length) throws SQLException {
    throw Failures.unsupported("a stream as a parameter");
  }

  @Deprecated
  @Override
  public void setUnicodeStream(int parameter, InputStream value, int length) throws SQLException {
    throw Failures.unsupported("a stream as a parameter");
  }

  @Override
  public void setBinaryStream(int parameter, InputStream value, int length) throws SQLException {
    throw Failures.unsupported("a stream as a parameter");
  }

  @Override
  public void setObject(int parameter, @Nullable Object value, int targetSqlType)
      throws SQLException {
    setObject(parameter, value);
  }

  @Override
  public void setCharacterStream(int parameter, Reader reader, int length) throws SQLException {
    throw Failures.unsupported("a stream as a parameter");
  }

  @Override
  public void setRef(int parameter, Ref value) throws SQLException {
    throw Failures.unsupported("Ref as a parameter");
  }

  @Override
  public void setBlob(int parameter, Blob value) throws SQLException {
    throw Failures.unsupported("Blob as a parameter");
  }

  @Override
  public void setClob(int parameter, Clob value) throws SQLException {
    throw Failures.unsupported("Clob as a parameter");
  }

  @Override
  public void setArray(int parameter, Array value) throws SQLException {
    throw Failures.unsupported("Array as a parameter");
  }

  @Override
  public void setDate(int parameter, @Nullable Date value, @Nullable Calendar calendar)
      throws SQLException {
    setObject(
        parameter, value == null || calendar == null ? value : at(value, calendar).toLocalDate());
  }

  @Override
  public void setTime(int parameter, @Nullable Time value, @Nullable Calendar calendar)
      throws SQLException {
    setObject(
        parameter, value == null || calendar == null ? value : at(value, calendar).toLocalTime());
  }

  @Override
  public void setTimestamp(int parameter, @Nullable Timestamp value, @Nullable Calendar calendar)
      throws SQLException {
    setObject(
        parameter,
        value == null || calendar == null ? value : new Arguments.Moment(at(value, calendar)));
  }

  @Override
  public void setNull(int parameter, int sqlType, String typeName) throws SQLException {
    setObject(parameter, null);
  }

  @Override
  public void setURL(int parameter, @Nullable URL value) throws SQLException {
    setObject(parameter, value);
  }

  @Override
  public void setRowId(int parameter, RowId value) throws SQLException {
    throw Failures.unsupported("RowId as a parameter");
  }

  @Override
  public void setNString(int parameter, @Nullable String value) throws SQLException {
    setObject(parameter, value);
  }

  @Override
  public void setNCharacterStream(int parameter, Reader value, long length) throws SQLException {
    throw Failures.unsupported("a stream as a parameter");
  }

  @Override
  public void setNClob(int parameter, NClob value) throws SQLException {
    throw Failures.unsupported("NClob as a parameter");
  }

  @Override
  public void setClob(int parameter, Reader reader, long length) throws SQLException {
    throw Failures.unsupported("Clob as a parameter");
  }

  @Override
  public void setBlob(int parameter, InputStream stream, long length) throws SQLException {
    throw Failures.unsupported("Blob as a parameter");
  }

  @Override
  public void setNClob(int parameter, Reader reader, long length) throws SQLException {
    throw Failures.unsupported("NClob as a parameter");
  }

  @Override
  public void setSQLXML(int parameter, SQLXML value) throws SQLException {
    throw Failures.unsupported("SQLXML as a parameter");
  }

  @Override
  public void setObject(int parameter, @Nullable Object value, int targetSqlType, int scaleOrLength)
      throws SQLException {
    setObject(parameter, value);
  }

  @Override
  public void setAsciiStream(int parameter, InputStream value, long length) throws SQLException {
    throw Failures.unsupported("a stream as a parameter");
  }

  @Override
  public void setBinaryStream(int parameter, InputStream value, long length) throws SQLException {
    throw Failures.unsupported("a stream as a parameter");
  }

  @Override
  public void setCharacterStream(int parameter, Reader reader, long length) throws SQLException {
    throw Failures.unsupported("a stream as a parameter");
  }

  @Override
  public void setAsciiStream(int parameter, InputStream value) throws SQLException {
    throw Failures.unsupported("a stream as a parameter");
  }

  @Override
  public void setBinaryStream(int parameter, InputStream value) throws SQLException {
    throw Failures.unsupported("a stream as a parameter");
  }

  @Override
  public void setCharacterStream(int parameter, Reader reader) throws SQLException {
    throw Failures.unsupported("a stream as a parameter");
  }

  @Override
  public void setNCharacterStream(int parameter, Reader value) throws SQLException {
    throw Failures.unsupported("a stream as a parameter");
  }

  @Override
  public void setClob(int parameter, Reader reader) throws SQLException {
    throw Failures.unsupported("Clob as a parameter");
  }

  @Override
  public void setBlob(int parameter, InputStream stream) throws SQLException {
    throw Failures.unsupported("Blob as a parameter");
  }

  @Override
  public void setNClob(int parameter, Reader reader) throws SQLException {
    throw Failures.unsupported("NClob as a parameter");
  }

  @Override
  public void setObject(int parameter, @Nullable Object value, SQLType type) throws SQLException {
    setObject(parameter, value);
  }
}
