package ptypes.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ptypes.api.DynamicStructure;
import ptypes.api.Field;
import ptypes.api.Schema;
import ptypes.api.Storage;
import ptypes.api.Type;

/** Statements beside writers, threads and clocks. */
@Timeout(300)
class CommitsTest {
  private static final int ROWS = 50_000;
  private static final Type NUMBERS = Type.of("PList", Type.of("Integer"));

  private Path file;
  private Storage<DynamicStructure> storage;
  private Connection connection;

  /** Sets every number of a store, in a process of its own. */
  static final class Writer {
    private Writer() {}

    static void main(String[] arguments) {
      try (Storage<DynamicStructure> storage = Storage.open(Path.of(arguments[0]))) {
        fill(storage, 2);
        storage.collectGarbage();
        fill(storage, 3);
      }
    }
  }

  private static void fill(Storage<DynamicStructure> storage, int number) {
    storage.write(tx -> tx.root().set("numbers", Collections.nCopies(ROWS, number)));
  }

  @BeforeEach
  void connect(@TempDir Path folder) {
    file = folder.resolve("s.ptypes");
    Schema schema = Schema.builder().structure("Root", new Field("numbers", NUMBERS)).build("Root");
    Storage.builder(file).open(schema).close();
    storage = Storage.open(file);
    fill(storage, 1);
    connection = PtypesDriver.connectTo(storage);
  }

  @AfterEach
  void close() throws SQLException {
    connection.close();
    storage.close();
  }

  @Test
  void seesOneCommitBesideAWritingProcess() throws Exception {
    storage.close();
    try (Connection reader = DriverManager.getConnection("jdbc:ptypes:" + file)) {
      ResultSet earlier = reader.createStatement().executeQuery("select * from numbers");

      assertThat(Jvm.run(Writer.class, List.of(), file)).isEmpty();

      assertThat(Answers.rows(reader, "select distinct * from numbers")).containsExactly("3");
      assertThat(Answers.rows(earlier)).hasSize(ROWS).containsOnly("1");
    }
  }

  @Test
  void followsTheSchema() throws SQLException {
    PreparedStatement count = connection.prepareStatement("select count(*) from numbers");
    storage.migrate(m -> m.addField("Root", new Field("more", NUMBERS)));
    assertThat(Answers.rows(connection, "select count(*) from more")).containsExactly("0");
    assertThat(Answers.rows(count.executeQuery())).containsExactly("50000");

    storage.migrate(m -> m.dropField("Root", "numbers"));
    assertThatThrownBy(count::executeQuery).hasMessageContaining("no table numbers");
  }

  @Test
  void holdsNoCommitOnceAResultIsReadOrClosed() throws Exception {
    Statement statement = connection.createStatement();
    ResultSet rows = statement.executeQuery("select * from numbers");
    assertThat(storage.stats().readers()).isOne();
    while (rows.next()) {
      assertThat(rows.getInt(1)).isOne();
    }
    assertThat(storage.stats().readers()).isZero();

    statement.executeQuery("select * from numbers").close();
    awaitNoReader();
  }

  private void awaitNoReader() throws InterruptedException {
    while (storage.stats().readers() > 0) {
      Thread.sleep(1);
    }
  }

  @Test
  void letsAnyThreadReadAResultOrShareAConnection() throws Exception {
    ResultSet rows = connection.createStatement().executeQuery("select * from numbers");
    try (ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor()) {
      Callable<Long> tenth =
          () -> {
            long sum = 0;
            for (int i = 0; i < ROWS / 10 && rows.next(); i++) {
              sum += rows.getInt(1);
            }
            return sum;
          };
      for (int i = 0; i < 10; i++) {
        assertThat(threads.submit(tenth).get()).isEqualTo(ROWS / 10);
      }
      assertThat(rows.next()).isFalse();

      String sql = "select sum(value) from numbers";
      assertThat(Answers.rows(connection, sql)).containsExactly("50000");
      Callable<List<String>> sum = () -> Answers.rows(connection, sql);
      for (Future<List<String>> answer : threads.invokeAll(Collections.nCopies(8, sum))) {
        assertThat(answer.get()).containsExactly("50000");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "select count(*) from numbers a, numbers b, numbers c where a.value + b.value < c.value",
        "select max(value) over (rows between current row and unbounded following)"
            + " from (select a.value from numbers a, (values 1, 2, 3, 4, 5, 6, 7, 8))",
        "with recursive t(n) as (values 1 union all select n from t) select max(n) from t"
      })
  void stopsAtItsTimeLimit(String endless) throws Exception {
    Statement statement = connection.createStatement();
    statement.setQueryTimeout(1);

    assertThatThrownBy(() -> statement.executeQuery(endless))
        .isInstanceOf(SQLTimeoutException.class);
    awaitNoReader();
  }

  @Test
  void freesTheCommitOfAnUnreadResultAtItsTimeLimit() throws Exception {
    Statement statement = connection.createStatement();
    statement.setQueryTimeout(1);
    // On a slow machine the time may be up before the first row.
    assertThatThrownBy(
            () -> {
              ResultSet unread = statement.executeQuery("select * from numbers");
              awaitNoReader();
              Answers.rows(unread);
            })
        .isInstanceOf(SQLTimeoutException.class);
  }

  @Test
  void isCancelledFromAnotherThread() throws Exception {
    Statement statement = connection.createStatement();
    try (ExecutorService thread = Executors.newSingleThreadExecutor()) {
      Future<?> endless =
          thread.submit(
              () ->
                  statement.executeQuery("select max(a.value) from numbers a, numbers, numbers c"));
      while (storage.stats().readers() == 0 && !endless.isDone()) {
        Thread.sleep(1);
      }

      statement.cancel();

      assertThatThrownBy(endless::get).hasRootCauseMessage("The statement was cancelled");
    }
    awaitNoReader();
    assertThat(Answers.rows(statement.executeQuery("select 1"))).containsExactly("1");
  }
}
