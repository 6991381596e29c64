package ptypes.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the collections are left to do, as EXPLAIN shows it. */
class PushDownTest extends ZooTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          select value from stock where key in ('hay', 'oats') => lookup by key => 40
          select value from signs where key.row = 2 and key.gate = 'a' => lookup by key => Shop
          select * from words where value = 'roar' => lookup by key => roar
          select value from visits where key > '2031-03-02' order by key desc limit 2 => range of keys: 7 of 9 rows => 900; 800
          select * from primes where value in (3, 4, 11) order by 1 desc => range of keys: 2 of 5 rows => 11; 3
          select * from primes where value > 2 and value <= 7 limit 5 offset 1 => range of keys: 3 of 5 rows => 5; 7
          select * from readings where value = 0 => range of keys: 2 of 6 rows => 0.0; 0.0
          select * from heights where index >= 2 order by index desc => range of keys: 2 of 4 rows => 3|0; 2|9
          select tiny from samples limit 1 offset 1 => list from position 1 => 0
          select name from keepers where id = 2 => id index Keeper(id) => Bo
          select id from keepers where name like 'A%' => unique index Keeper(name): 1 of 2 rows => 1
          select name from animals where year >= 2020 order by year desc limit 1 => index Animal(year) backwards => Cub
          select count(*) from animals where year < 2026 => index Animal(year): 2 of 3 rows => 2
          select name from animals where keeper is null => index Animal(keeper): 1 of 3 rows => Cub
          """)
  void leavesItAllToTheCollection(String sql, String method, String answer) throws SQLException {
    assertThat(rows("explain " + sql))
        .filteredOn(line -> !line.startsWith("Project("))
        .singleElement()
        .asString()
        .contains("StoreScan(", "by=[" + method);
    assertThat(answer(sql)).isEqualTo(answer);
  }

  @Test
  void readsOnlyTheColumnsThatAreUsed() throws SQLException {
    assertThat(answer("EXPLAIN PLAN FOR select name from animals where diet = 'MEAT'"))
        .contains("columns=[name], where=[diet = 'MEAT']");
    assertThat(answer("explain select m.food from animals, unnest(meals) m"))
        .contains("columns=[meals]");
    assertThat(answer("explain select 1 from animals a join keepers k on a.keeper = k._id"))
        .contains("columns=[keeper]", "columns=[_id]");
  }

  @Test
  void walksAGraphByItsEdges() throws SQLException {
    assertThat(rows("explain " + TablesTest.TWO_HOPS))
        .filteredOn(line -> line.contains("graph_edges"))
        .hasSize(2)
        .allMatch(line -> line.contains("by=[lookup by from]"));
  }

  @Test
  void holdsTheSmallerSideOfAJoin() throws SQLException {
    assertThat(
            rows("explain select 1 from stock s join graph_edges e on s.value = e.value").getLast())
        .contains("table=[stock]");
  }
}
