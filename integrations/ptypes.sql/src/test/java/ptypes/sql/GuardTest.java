package ptypes.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.SQLSyntaxErrorException;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ptypes.api.Field;
import ptypes.api.Schema;
import ptypes.api.Storage;
import ptypes.api.Type;

/** SQL reaches the store and nothing else. */
class GuardTest extends ZooTest {
  private static final String PROPERTY = "ptypes.sql.guard";

  /** Would set a property, if it were pasted into generated code. */
  private static final String CODE = "System.setProperty(\"" + PROPERTY + "\", \"x\")";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "insert into stock values ('a', 1)",
        "update stock set value = 0",
        "delete from stock",
        "with t as (select 1) delete from stock",
        "explain delete from stock",
        "create function f as 'java.lang.System'",
        "drop table stock",
        "alter system set x = 1",
        "call f()",
        "describe stock",
        "select system_user",
        "select current_user",
        "select {fn user()}",
        "select current_path",
        "select \"java.lang.System\".getProperty('user.home')",
        "select new \"java.io.File\"('a')",
        "select cast('a' as \"java.io.File\")",
        "select extractValue('<a/>', '/a')",
        "select xmltransform('<a/>', '<b/>')",
        "select st_astext(st_point(1, 2))",
        "select json_value('{}', '$.a')",
        "select 'a' is json",
        "select * from table(f('a'))",
        "select * from metadata.tables",
        "select next value for stock",
        "select * from stock extend (x int)",
        "select checkpoint()"
      })
  void refusesBeforeAnythingRuns(String sql) {
    assertThat(failure(sql)).isInstanceOf(SQLSyntaxErrorException.class);
  }

  @Test
  void offersNoFunctionForTheHost() throws SQLException {
    assertThat(Answers.rows(zoo.getMetaData().getFunctions(null, null, null), "FUNCTION_NAME"))
        .contains("UPPER", "SUM")
        .noneMatch(name -> name.matches(".*(USER|XML|JSON|FILE|URL|PATH|JAVA).*|ST_.*"));
  }

  @Test
  void takesNoModelFromAProperty() throws Exception {
    Path model = Files.writeString(folder.resolve("model.json"), "not even JSON");
    Properties properties = new Properties();
    properties.putAll(Map.of("model", model.toString(), "fun", "all"));

    try (Connection connection =
        DriverManager.getConnection("jdbc:ptypes:" + folder.resolve("zoo.ptypes"), properties)) {
      assertThat(Answers.failure(connection, "select extractValue('<a/>', '/a')"))
          .hasMessageContaining("no function");
    }
  }

  @Test
  void keepsTextOutOfGeneratedCode() throws SQLException {
    for (String text : List.of("\" + " + CODE + " + \"", "\\u0022 + 1 + \\u0022", "\\", "*/\n\r")) {
      assertThat(answer("select '" + text + "' || name from keepers limit 1"))
          .isEqualTo(text + "Ann");
    }
    assertThat(System.getProperty(PROPERTY)).isNull();
  }

  @Test
  void keepsNamesOutOfGeneratedCode() throws SQLException {
    String name = "a; { " + CODE + "; } int b";
    Path file = folder.resolve("names.ptypes");
    Schema schema =
        Schema.builder()
            .record("Row", new Field(name, Type.of("int")), new Field("n", Type.of("int")))
            .structure("Root", new Field(name, Type.of("PList", Type.of("Row"))))
            .build("Root");
    try (var storage = Storage.builder(file).open(schema);
        Connection connection = PtypesDriver.connectTo(storage)) {
      storage.write(tx -> tx.root().set(name, List.of(Map.of(name, 1, "n", 2))));

      for (String sql :
          List.of(
              "select X, sum(n) over (partition by X, n order by n) from X",
              "select X, count(*) + 1 from X group by X, n",
              "select r.X, r.n from (select array(select X, n from X) as a), unnest(a) r",
              "with recursive X(X, n) as (values (1, 2) union select X, n from X) select * from X",
              "select * from (values (1, 2), (1, 2)) X(X, n) intersect select * from X")) {
        String quoted = '"' + name.replace("\"", "\"\"") + '"';
        assertThat(Answers.rows(connection, sql.replace("X", quoted)))
            .as(sql)
            .containsExactly("1|2");
      }
    }
    assertThat(System.getProperty(PROPERTY)).isNull();
  }
}
