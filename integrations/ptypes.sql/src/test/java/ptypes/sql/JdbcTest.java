package ptypes.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.Date;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.Statement;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** The driver as programs and database tools use it. */
class JdbcTest extends ZooTest {
  @Test
  void opensNothingButAStore() throws Exception {
    Files.writeString(folder.resolve("text"), "no store");
    for (String name : List.of("absent", "text")) {
      assertThatThrownBy(() -> DriverManager.getConnection("jdbc:ptypes:" + folder.resolve(name)))
          .isInstanceOf(SQLException.class)
          .hasMessageContaining(name);
    }
    assertThat(folder.resolve("absent")).doesNotExist();
    assertThat(new PtypesDriver().connect("jdbc:other:", null)).isNull();
  }

  /** One that failed for want of a library would hide all those after it from DriverManager. */
  @Test
  void leavesEveryDriverOnTheClassPathLoadable() {
    assertThat(ServiceLoader.load(Driver.class)).hasAtLeastOneElementOfType(org.h2.Driver.class);
  }

  @Test
  void givesValuesInTheClassesThatItAnnounces() throws Exception {
    try (Statement statement = zoo.createStatement()) {
      ResultSet row = statement.executeQuery("select *, 1 + 1 from samples, keepers");
      ResultSetMetaData columns = row.getMetaData();
      assertThatThrownBy(() -> row.getString(1)).hasMessageContaining("next()");
      assertThat(row.next()).isTrue();

      for (int i = 1; i <= columns.getColumnCount(); i++) {
        assertThat(row.getObject(i)).isInstanceOf(Class.forName(columns.getColumnClassName(i)));
      }
      assertThat(row.getInt("1 + 1")).isEqualTo(2);
      assertThat(row.getByte("TINY")).isEqualTo((byte) -7);
      assertThat(row.getBigDecimal("price")).isEqualTo(new BigDecimal("1.50"));
      assertThat(row.getDate("date")).isEqualTo(Date.valueOf("2031-03-08"));
      assertThat(row.getObject("date", LocalDate.class)).isEqualTo("2031-03-08");
      assertThat(row.getTimestamp("time").toInstant()).isEqualTo("2031-03-08T17:45:00.123Z");
      assertThat(row.getObject("uuid", UUID.class)).isEqualTo(Zoo.SOME_UUID);
      assertThat(row.getBytes("bytes")).containsExactly(1, -1);
      assertThat((Object[]) row.getArray("shifts").getArray())
          .containsExactly(Map.of("key", "Mon", "value", 8));
      assertThat(Answers.rows(row.getArray("skills").getResultSet()))
          .containsExactly("1|cats", "2|birds");
      assertThatThrownBy(() -> row.getInt("value")).isInstanceOf(SQLDataException.class);
      assertThatThrownBy(() -> row.getInt(0)).isInstanceOf(SQLException.class);
      assertThatThrownBy(() -> row.updateInt(1, 1))
          .isInstanceOf(SQLFeatureNotSupportedException.class);
    }
  }

  @Test
  void knowsItsPositionAndItsNulls() throws SQLException {
    try (Statement statement = zoo.createStatement()) {
      statement.setMaxRows(2);
      statement.closeOnCompletion();
      assertThat(statement.execute("select place.row from animals")).isTrue();
      ResultSet rows = statement.getResultSet();

      assertThat(rows.isBeforeFirst() && rows.next() && rows.isFirst() && !rows.isLast()).isTrue();
      assertThat(List.of(rows.getInt(1), rows.wasNull())).containsExactly(3, false);
      assertThat(rows.next() && rows.isLast()).isTrue();
      assertThat(List.of(rows.getInt(1), rows.wasNull())).containsExactly(0, true);
      assertThat(!rows.next() && rows.isAfterLast()).isTrue();
      assertThat(rows.next()).isFalse();
      rows.close();
      assertThat(statement.isClosed()).isTrue();
      assertThatThrownBy(rows::next).hasMessageContaining("closed");
    }
  }

  @Test
  void takesParametersOfEachKind() throws SQLException {
    Instant time = Instant.parse("2031-03-08T17:45:00.123456Z");
    List<Object> values =
        Arrays.asList(
            true,
            -7L,
            'é',
            1.5,
            Date.valueOf("2031-03-08"),
            Timestamp.from(time),
            time,
            Zoo.SOME_UUID,
            new byte[] {1, -1},
            null,
            1);
    try (PreparedStatement query =
        zoo.prepareStatement(
            "select tiny from samples where flag = ? and tiny = ? and letter = ? and price = ?"
                + " and date = ? and time between ? and ? and uuid = ? and bytes = ?"
                + " and coalesce(cast(? as int), tiny) < 0 limit ?")) {
      assertThat(query.getParameterMetaData().getParameterTypeName(5)).isEqualTo("DATE");
      assertThat(query.getMetaData().getColumnTypeName(1)).isEqualTo("INTEGER");
      assertThatThrownBy(query::executeQuery).hasMessage("Parameter 1 has no value");
      assertThatThrownBy(() -> query.setInt(12, 0)).hasMessageContaining("11 parameters");
      for (int i = 0; i < values.size(); i++) {
        query.setObject(i + 1, values.get(i));
      }
      assertThat(Answers.rows(query.executeQuery())).containsExactly("-7");

      query.setInt(2, 1000);
      assertThat(Answers.rows(query.executeQuery())).isEmpty();
      query.setDouble(2, -7.5);
      assertThatThrownBy(query::executeQuery).hasMessageContaining("cannot hold -7.5");
    }
  }

  @Test
  void pagesByARowOfParameters() throws SQLException {
    try (PreparedStatement page =
        zoo.prepareStatement(
            "select name from animals where (year, name) > (?, ?) order by year limit ?")) {
      page.setInt(1, 2019);
      page.setString(2, "Leo");
      page.setInt(3, 1);
      assertThat(Answers.rows(page.executeQuery())).containsExactly("Polly");
    }
  }

  @Test
  void describesTablesKeysAndReferences() throws SQLException {
    DatabaseMetaData store = zoo.getMetaData();

    assertThat(Answers.rows(store.getTables(null, null, "GRAPH\\_%", null), "TABLE_NAME"))
        .containsExactly("graph_edges", "graph_nodes");
    assertThat(Answers.rows(store.getTables(null, null, "%", new String[] {"VIEW"}))).isEmpty();
    assertThat(
            Answers.rows(
                store.getColumns(null, null, "keepers", "%"),
                "COLUMN_NAME",
                "TYPE_NAME",
                "IS_NULLABLE"))
        .containsExactly(
            "_id|BIGINT|NO",
            "id|BIGINT|NO",
            "name|VARCHAR|YES",
            "address.city|VARCHAR|YES",
            "skills|ARRAY|NO",
            "shifts|ARRAY|NO");
    assertThat(Answers.rows(store.getPrimaryKeys(null, null, "signs"), "COLUMN_NAME")).isEmpty();
    assertThat(Answers.rows(store.getPrimaryKeys(null, null, "stock"), "COLUMN_NAME"))
        .containsExactly("key");
    assertThat(
            Answers.rows(
                store.getIndexInfo(null, null, "animals", false, true),
                "COLUMN_NAME",
                "NON_UNIQUE"))
        .containsExactly("_id|false", "keeper|true", "year|true");
    assertThat(
            Answers.rows(
                store.getImportedKeys(null, null, "animals"),
                "FKCOLUMN_NAME",
                "PKTABLE_NAME",
                "PKCOLUMN_NAME"))
        .containsExactly("keeper|keepers|_id");
    assertThat(Answers.rows(store.getExportedKeys(null, null, "graph_nodes"), "FKCOLUMN_NAME"))
        .containsExactly("from", "to");
  }

  @Test
  void answersEveryQuestionAboutMetadata() throws Exception {
    for (var method : DatabaseMetaData.class.getDeclaredMethods()) {
      Object[] arguments =
          Arrays.stream(method.getParameterTypes())
              .map(
                  type ->
                      java.lang.reflect.Array.get(java.lang.reflect.Array.newInstance(type, 1), 0))
              .toArray();
      Object answer = method.invoke(zoo.getMetaData(), arguments);
      assertThat(answer instanceof ResultSet rows ? Answers.rows(rows) : answer)
          .as(method.getName())
          .isNotNull();
    }
  }

  @Test
  void closesItsStatementsWithItself() throws SQLException {
    Connection connection = DriverManager.getConnection(zoo.getMetaData().getURL());
    ResultSet rows = connection.createStatement().executeQuery("select * from graph_edges");

    connection.close();

    assertThat(rows.isClosed()).isTrue();
    assertThatThrownBy(connection::createStatement).hasMessageContaining("closed");
  }
}
