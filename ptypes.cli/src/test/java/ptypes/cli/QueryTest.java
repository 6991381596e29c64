package ptypes.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class QueryTest extends CommandTest {
  @BeforeEach
  void importCities() {
    csv("""
        name,year,date,Area (km²)
        Paris,52,2020-01-31,105.4
        東京,1457,,2194.1
        "=a\033[2J",7,2021-02-03,
        """)
        .ok();
  }

  private Outcome query(String sql, String... options) {
    return onStore(
        "query", Stream.concat(Stream.of(sql), Stream.of(options)).toArray(String[]::new));
  }

  @Test
  void alignsByWhatATerminalShows() {
    assertThat(query("select name, year, date from t", "--format=table").ok())
        .isEqualTo(
            """
            name         year  date
            -----------  ----  ----------
            Paris          52  2020-01-31
            東京         1457  NULL
            =a\\u001b[2J     7  2021-02-03
            (3 rows)
            """);
  }

  @Test
  void repeatsTheHeadingWhereALaterPageIsWider() {
    String numbers =
        IntStream.range(0, 2001)
            .mapToObj(i -> i < 2000 ? "1" : "1000")
            .collect(Collectors.joining("\n", "n\n", "\n"));
    load("u.csv", numbers.getBytes(UTF_8)).ok();

    assertThat(query("select n from u", "--format=table").ok())
        .startsWith("n\n-\n1\n")
        .endsWith("1\n\n   n\n----\n1000\n(2,001 rows)\n");
  }

  @Test
  void writesSafeCsvForAPipe() {
    Outcome safe = query("select name, -year, date from t where year < 100");
    assertThat(safe.ok())
        .isEqualTo("name,'- year,date\nParis,-52,2020-01-31\n'=a\\u001b[2J,-7,2021-02-03\n");
    assertThat(safe.err()).contains("escaped 2 cells");
    assertThat(query("select name from t where year = 7", "--exact").ok())
        .isEqualTo("name\n=a\033[2J\n");
  }

  @Test
  void writesJson() {
    String sql = "select name, name, year > 9 as old, array[year] as a, \"Area (km²)\" from t";
    String first = "{\"name\":\"Paris\",\"name_2\":\"Paris\",\"old\":true,\"a\":[52],";

    assertThat(query(sql, "--format=jsonl").ok())
        .startsWith(first + "\"Area (km²)\":105.4}\n")
        .endsWith("[2J\",\"old\":false,\"a\":[7],\"Area (km²)\":null}\n")
        .doesNotContain("\033");
    assertThat(query("select year from t limit 2", "--format=json").ok())
        .isEqualTo("[\n  {\"year\":52},\n  {\"year\":1457}\n]\n");
    assertThat(query("select year from t limit 0", "--format=json").ok()).isEqualTo("[]\n");
  }

  @Test
  void pointsAtAMistake() {
    assertThat(query("select 1,\n\t'東京', nme\nfrom t").failed(1))
        .isEqualTo(
            """
            ptypes: Line 2, column 8: there is no column nme. Did you mean name?
               '東京', nme
                       ^
            """);
    assertThat(query("delete from t").failed(1)).contains("can only read");
    assertThat(query(" -- nothing").failed(1)).contains("no statement");
    assertThat(query(".tabels").failed(1)).contains(".tables");
    assertThat(query(".schema u").failed(1)).contains("no table u");
    assertThat(ptypes("query", folder.resolve("absent"), "select 1").failed(1)).contains("absent");
    assertThat(folder.resolve("absent")).doesNotExist();
  }

  @Test
  void runsAScriptUpToItsFirstMistake() {
    String script =
        """
        .tables
        select ';' as "a;" -- ;
          /* ; */ from t limit 1; .format jsonl
        select count(*) as n from t;
        .schema T
        select 1 / 0;
        select 2
        """;

    Outcome outcome = run(new ByteArrayInputStream(script.getBytes(UTF_8)), "query", store);

    assertThat(outcome.out())
        .isEqualTo(
            """
            t
            "a;"
            ";"
            {"n":3}
            t
              name          VARCHAR
              year          BIGINT
              date          DATE
              "Area (km²)"  DOUBLE
            """);
    assertThat(outcome.err()).isEqualTo("ptypes: Division by zero\n");
    assertThat(outcome.status()).isOne();
  }
}
