package ptypes.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How collections and values look, and what the language makes of them. */
class TablesTest extends ZooTest {
  static final String TWO_HOPS =
      """
      SELECT project.name, count(*) AS people, sum(work.value) AS commits
      FROM graph_nodes alice
      JOIN graph_edges knows ON knows.from = alice._id AND knows.type = 'KNOWS'
      JOIN graph_edges work ON work.from = knows.to AND work.type = 'WORKED_ON'
      JOIN graph_nodes project ON project._id = work.to
      WHERE alice.name = 'Alice'
      GROUP BY project.name
      """;

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          select * from _root => Zoo 動物園
          select * from stock order by key => fish|12; hay|40
          select * from signs order by key.row => 1|a|Exit; 2|a|Shop
          select * from words order by 1 => roar; tweet
          select * from heights where value > 0 => 2|9
          select _type, name, span, place.gate from animals => Animal|Leo|null|north; Animal|Cub|null|null; Bird|Polly|0.5|null
          select k.address.city, skills, shifts from keepers k => Oslo|["cats","birds"]|[{"key":"Mon","value":8}]; null|[]|[]
          select a.name, k.name from animals a left join keepers k on a.keeper = k._id order by 1 => Cub|null; Leo|Ann; Polly|Ann
          select name, skill from keepers, unnest(skills) t(skill) => Ann|cats; Ann|birds
          select name, m.food, m.kilos from animals, unnest(meals) m => Leo|beef|4.5; Leo|fish|1.0
          select a.name, y.year from animals a, unnest(a.young) y => Leo|2030
          select key, value, n from keepers, unnest(shifts) with ordinality s(key, value, n) => Mon|8|1
          select name, s from keepers left join unnest(skills) t(s) on s like 'c%' => Ann|cats; Bo|null
          select name, cardinality(meals), meals[1].food from animals where year < 2026 => Leo|2|beef; Polly|0|null
          select name from animals a where exists (select 1 from unnest(a.meals) m where m.kilos > 4) => Leo
          select name, (select sum(kilos) from unnest(a.meals)) from animals a order by 1 => Cub|null; Leo|5.5; Polly|null
          select name from keepers where array_contains(skills, 'cats') => Ann
          select flag, tiny, letter, value, price, uuid, bytes from samples limit 1 => true|-7|é|9223372036854775807|1.50|ffffffff-ffff-ffff-0000-000000000007|Af8=
          select date, time from samples => 2031-03-08|2031-03-08T17:45:00.123Z; +999999999-12-31|-1000000000-01-01T00:00:00Z
          select tiny from samples where time = '2031-03-08T18:45:00.123+01:00' => -7
          select price, count(*), price / 3 from samples group by price => 1.5|2|0.5
          select price from samples union all select 2 => 1.50; 1.5; 2
          select sum(price), avg(price) from samples => 3.00|1.50
          select value from graph_edges order by -value limit 2 offset 3 => 4996; 4995
          select coalesce(price, 0), 1.0 / 4, 7 / 2, cast(price as decimal(3, 0)) from samples limit 1 => 1.50|0.25|3|2
          select count(*) from (select * from animals limit 2) => 2
          select distinct skills from keepers order by 1 => []; ["cats","birds"]
          select {fn ucase(name)}, {fn concat('a', 'b')}, {d '2031-03-08'} from keepers limit 1 => ANN|ab|2031-03-08
          select avg(value) from samples => 4.611686018427388E18
          select value, count(*) from readings group by value order by 1 => -2.0|1; 0.0|2; 1.5|2; NaN|1
          select count(*) from readings where value >= 0 => 4
          select count(*) from readings where value <> 0 => 4
          select rank from race where rank > 2 => 3
          select diet from animals order by diet => MEAT; MEAT; PLANTS
          select case when year < 2020 then 'old' else 'younger' end || '.' from animals limit 1 => old.
          select string_agg(name, '+' order by name), count(distinct diet) from animals => Cub+Leo+Polly|2
          select diet, count(*) from animals group by rollup(diet) order by 1 => null|3; MEAT|2; PLANTS|1
          with recursive t(n) as (values 1 union all select n + 1 from t where n < 3) select * from t => 1; 2; 3
          select count(*) from keepers k, graph_nodes n, animals a where a.keeper = k._id and left(n.name, 1) = left(a.name, 1) => 0
          select value from primes union all select 1 limit 4294967297 offset 4 => 11; 1
          select key + interval '1' day, year(key), floor(key to month) from visits limit 1 => 2031-03-02|2031|2031-03-01
          select concat(name, null, 1), lpad(name, 4, '.'), split_part('a,b', ',', 2), regexp_like(name, '^L') from animals limit 1 => Leo1|.Leo|b|true
          """)
  void answers(String sql, String expected) throws SQLException {
    assertThat(answer(sql)).isEqualTo(expected);
  }

  @Test
  void answersTheNetworkExample() throws SQLException {
    assertThat(rows(TWO_HOPS)).containsExactlyInAnyOrder("compiler|2|160", "editor|1|15");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          SELECT Name FROM ANIMALS WHERE "NAME" = 'Leo' => Leo
          select date, value, time from samples where date > date '2031-01-01' and value = 1 order by date desc => +999999999-12-31|1|-1000000000-01-01T00:00:00Z
          select extract(year from date) as year, cast(time as date) as day from samples where flag => 2031|2031-03-08
          select year * 2, -year, rank() over (order by year) as rank from animals where not year > 2020 => 4038|-2019|1
          select year y, count(*) as count from animals group by year having count(*) = 1 order by count, y limit 1 => 2019|1
          select count(*) from graph_edges where from <> to and value between 12 and 12 and type = 'KNOWS' => 2
          select count(distinct from) from (select from, to from graph_edges) => 4
          select sum(value) from (values (1, 2)) t(month, value) where month = 1 => 2
          select "Area (km²)" from samples where flag; => 2.5
          select place.name from animals place where place.place.row = 3 => Leo
          select timestampdiff(year, date '2030-01-01', date) from samples where flag => 1
          """)
  void needsNoQuotesWhereOnlyANameCanStand(String sql, String expected) throws SQLException {
    assertThat(answer(sql)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          select nme from animals => Line 1, column 8: there is no column nme. Did you mean name?
          select a.gate from animals a => Line 1, column 10: there is no column gate. Did you mean place.gate?
          select area from samples => Line 1, column 8: there is no column area. Did you mean "Area (km²)"?
          select xyz from stock => Line 1, column 8: there is no column xyz. The columns are key, value.
          select * from animls => Line 1, column 15: there is no table animls. Did you mean animals?
          select lenght(name) from animals => Line 1, column 8: there is no function lenght. Did you mean LENGTH?
          select * form animals => Line 1, column 10: form is not expected here. Did you mean FROM?
          select 1 from animals wher year = 1 => Line 1, column 23: wher is not expected here. Did you mean WHERE?
          select 1 from animals where => Line 1, column 28: the statement ends too early.
          select 'abc => Line 1, column 8: this quote is never closed.
          select 1; select 2 => Line 1, column 9: only one statement can be run at a time.
          ; => Line 1, column 1: there is no statement.
          select name from animals group by diet => Line 1, column 8: Expression 'name' is not being grouped
          select 1 from animals a join keepers k on a.keeper = k.id => keeper is a reference, which holds the _id of a row
          select 1 from keepers where id in (select keeper from animals) => keeper is a reference
          select 1 from stock where key = "hey" => Line 1, column 33: there is no column hey. Did you mean key? Text goes in single quotes.
          select 1 from animals tablesample bernoulli(50) => Calcite cannot run a function or a clause
          select 1 from visits where key = '8 March' => '8 March' is not a date
          select 1 / (year - 2019) from animals => Division by zero
          select year * 10000000 from animals => A number is too large
          select abs(-value - 1) from samples => A number is too large
          select count(distinct diet) over () from animals => DISTINCT is not supported
          select sum(year) over (order by year desc range 1 preceding) from animals => A RANGE at a distance
          select sum(value) over (order by key range interval '1' month preceding) from visits => A RANGE of months
          select sum(year) over (order by year rows 1 preceding exclude ties) from animals => EXCLUDE is not supported
          select 1 from animals where (name, year) not in (select * from stock) => Line 1, column 29: NOT IN with several columns
          select sum(value) from samples => A number is too large
          select sum(value) over () from samples => A number is too large
          select cast(name as int) from animals => A value is not a number
          select (select name from animals) => A subquery that stands for one value has several rows
          """)
  void saysWhatIsWrong(String sql, String message) {
    assertThat(failure(sql)).hasMessageStartingWith(message);
  }

  @Test
  void survivesAStatementThatIsNestedTooDeeply() throws SQLException {
    assertThat(failure("select " + "-(".repeat(200_000) + 1 + ")".repeat(200_000)))
        .hasMessageContaining("nested too deeply");
    assertThat(answer("select 1")).isEqualTo("1");
  }
}
