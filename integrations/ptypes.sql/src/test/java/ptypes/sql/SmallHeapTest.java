package ptypes.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ptypes.api.Durability;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.collections.PList;

/** 120 MB of rows in a heap of 64, by a process that must print nothing else. */
class SmallHeapTest {
  interface Root extends Structure {
    PList<String> texts();
  }

  static final class Reader {
    private Reader() {}

    static void main(String[] arguments) throws SQLException {
      try (Connection connection = DriverManager.getConnection("jdbc:ptypes:" + arguments[0])) {
        for (String sql :
            List.of(
                "select * from texts",
                "select * from texts order by value",
                "select a.value from texts a join texts b on a.value = b.value",
                "select * from texts order by value desc limit 3",
                "select repeat(value, 1000000) from texts")) {
          try (ResultSet result = connection.createStatement().executeQuery(sql)) {
            long rows = 0;
            while (result.next()) {
              rows++;
            }
            IO.println(rows);
          } catch (SQLException e) {
            IO.println(e.getSQLState() + " " + e.getMessage().replaceAll("'s \\d+ MiB.*", ""));
          }
        }
      }
    }
  }

  @Test
  void streamsAScanAndRefusesWhatDoesNotFit(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("s.ptypes");
    try (Storage<Root> storage =
        Storage.builder(file).durability(Durability.RELAXED).open(Root.class)) {
      storage.write(
          tx -> {
            for (int i = 0; i < 120_000; i++) {
              tx.root().texts().add(i + "x".repeat(1000));
            }
          });
    }

    String refusal = "53200 The statement needs more memory than the heap";
    assertThat(Jvm.run(Reader.class, List.of("-Xmx64m"), file).lines())
        .containsExactly("120000", refusal, refusal, "3", refusal);
  }
}
