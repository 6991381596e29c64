package ptypes.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ptypes.sql.Queries.Query;

/** Seeded queries must get the answers that H2 gives on the same rows. */
class H2OracleTest {
  private static final MathContext DIGITS = new MathContext(9);

  @TempDir Path folder;

  @Test
  void agrees() throws SQLException {
    compare(1, 250);
  }

  @Test
  @Tag("soak")
  void agreesAtLength() throws SQLException {
    for (int seed = 2; seed < 2 + Integer.getInteger("seeds", 20); seed++) {
      compare(seed, 1000);
    }
  }

  @Test
  void agreesWhereCalciteAloneWouldNot() throws SQLException {
    String statements =
        """
        select id, ntile(4) over (partition by product order by id) from orders
        select id, nth_value(amount, 2) over (partition by product order by id) from orders
        select id, percent_rank() over w, cume_dist() over w from orders window w as (order by date)
        select id, lead(weight, 2, 0) over (order by id) from orders
        select _id, lag(credit, 1, 0) over (order by _id) from customers
        select id, count(*) over (order by date range interval '1' day preceding) from orders
        select id, sum(amount) over (order by weight range 1 preceding) from orders
        select id, count(*) over (order by id rows between 2 following and 3 following) from orders
        select id, max(amount) over (order by id rows between 3 preceding and 2 preceding) from orders
        select id, min(date) over (partition by weight order by id rows 1 preceding) from orders
        select id, first_value(weight) over (order by id rows between 1 following and 2 following) from orders
        select id, rank() over (order by weight * 0) from orders
        select product, var_samp(id) from orders where id < 20 group by product
        select ceil(weight / 10), count(*) from orders group by ceil(weight / 10)
        select _id, (age, city) > (3, 'a'), (age, city) <= (3, 'a'), (age, city) <> (3, 'a') from customers
        select _id from customers where city ilike 'É' or city ilike 'B!%' escape '!'
        """;
    compare(1, statements.lines().map(sql -> new Query(sql, List.of(), false)).toList());
  }

  private void compare(long seed, int count) throws SQLException {
    compare(seed, Stream.generate(new Queries(seed)::next).limit(count).toList());
  }

  private void compare(long seed, List<Query> queries) throws SQLException {
    Path file = folder.resolve(seed + ".ptypes");
    Shop.create(file, seed);
    List<String> differences = new ArrayList<>();
    int withRows = 0;
    try (Connection ours = DriverManager.getConnection("jdbc:ptypes:" + file);
        Connection h2 = DriverManager.getConnection("jdbc:h2:mem:;NON_KEYWORDS=KEY,VALUE,YEAR")) {
      Shop.copy(file, h2);
      for (Query query : queries) {
        List<String> expected = answer(h2, query);
        withRows += expected.isEmpty() ? 0 : 1;
        try {
          List<String> found = answer(ours, query);
          if (!found.equals(expected)) {
            differences.add("\n" + query + "\n  " + firstDifference(expected, found));
          }
        } catch (SQLException e) {
          differences.add("\n" + query + "\n  " + e.getMessage());
        }
      }
    }
    assertThat(differences).as("seed %d", seed).isEmpty();
    assertThat(withRows).isGreaterThan(queries.size() * 2 / 3);
  }

  private static String firstDifference(List<String> expected, List<String> found) {
    int row = 0;
    while (row < Math.min(expected.size(), found.size())
        && expected.get(row).equals(found.get(row))) {
      row++;
    }
    return "expected %d rows, found %d; from row %d on %s, and %s"
        .formatted(
            expected.size(),
            found.size(),
            row,
            expected.stream().skip(row).limit(3).toList(),
            found.stream().skip(row).limit(3).toList());
  }

  private static List<String> answer(Connection connection, Query query) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(query.sql())) {
      for (int i = 0; i < query.parameters().size(); i++) {
        statement.setObject(i + 1, query.parameters().get(i));
      }
      ResultSet result = statement.executeQuery();
      List<String> rows = new ArrayList<>();
      while (result.next()) {
        StringJoiner row = new StringJoiner("|");
        for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
          row.add(cell(result, column));
        }
        rows.add(row.toString());
      }
      return query.ordered() ? rows : rows.stream().sorted().toList();
    }
  }

  private static String cell(ResultSet result, int column) throws SQLException {
    Object value =
        result.getMetaData().getColumnType(column) == Types.TIMESTAMP
            ? result.getObject(column, LocalDateTime.class)
            : result.getObject(column);
    return value instanceof Number number
        ? new BigDecimal(number.toString(), DIGITS).stripTrailingZeros().toPlainString()
        : String.valueOf(value);
  }
}
