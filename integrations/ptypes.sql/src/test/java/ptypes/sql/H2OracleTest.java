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

  private void compare(long seed, int count) throws SQLException {
    Path file = folder.resolve(seed + ".ptypes");
    Shop.create(file, seed);
    List<String> differences = new ArrayList<>();
    int withRows = 0;
    try (Connection ours = DriverManager.getConnection("jdbc:ptypes:" + file);
        Connection h2 = DriverManager.getConnection("jdbc:h2:mem:;NON_KEYWORDS=KEY,VALUE,YEAR")) {
      Shop.copy(file, h2);
      Queries queries = new Queries(seed);
      for (int i = 0; i < count; i++) {
        Query query = queries.next();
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
    assertThat(withRows).isGreaterThan(count * 2 / 3);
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
