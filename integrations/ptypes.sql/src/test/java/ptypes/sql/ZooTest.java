package ptypes.sql;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** Tests that read the {@link Zoo}. */
abstract class ZooTest {
  @TempDir static Path folder;
  static Connection zoo;

  @BeforeAll
  static void connect() throws SQLException {
    Zoo.open(folder.resolve("zoo.ptypes")).close();
    zoo = DriverManager.getConnection("jdbc:ptypes:" + folder.resolve("zoo.ptypes"));
  }

  @AfterAll
  static void disconnect() throws SQLException {
    zoo.close();
  }

  static List<String> rows(String sql) throws SQLException {
    return Answers.rows(zoo, sql);
  }

  /** Returns the rows on one line, between semicolons. */
  static String answer(String sql) throws SQLException {
    return String.join("; ", rows(sql));
  }

  static Throwable failure(String sql) {
    return Answers.failure(zoo, sql);
  }
}
