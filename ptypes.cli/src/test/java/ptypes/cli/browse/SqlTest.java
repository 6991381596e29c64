package ptypes.cli.browse;

import static org.assertj.core.api.Assertions.assertThat;
import static ptypes.cli.browse.Served.encode;

import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ptypes.cli.browse.Served.Reply;

/** What the server adds to the driver: limits, stopping, and the download. */
class SqlTest {
  /** Over a trillion rows. */
  static final String ENDLESS =
      "SELECT count(*) FROM people a, people b, people c, people d"
          + " WHERE a.number + b.number + c.number + d.number < 0";

  @TempDir static Path folder;
  private static Path store;
  private static Served served;

  @BeforeAll
  static void serve() {
    store = folder.resolve("town.ptypes");
    Town.write(store, Town.residents(1_100));
    served = new Served(store, Duration.ofMinutes(10));
  }

  @AfterAll
  static void stop() {
    served.close();
  }

  @Test
  void showsTheFirstRowsAndDownloadsThemAll() {
    String query = "?q=" + encode("SELECT number, born, '=' || number AS f FROM people ORDER BY 1");
    Json result = served.ask("sql" + query);
    assertThat(result.at("columns").each("kind")).containsExactly("number", "time", "text");
    assertThat(result.at("rows").each(2)).hasSize(1_000).startsWith("=0", "=1");
    assertThat(result.text("more")).isEqualTo("true");
    assertThat(served.ask("sql" + query + encode(" LIMIT 1000")).text("more")).isEqualTo("false");

    Reply csv = served.get("api/csv" + query);
    assertThat(csv.head()).contains("text/csv");
    assertThat(csv.body().lines()).hasSize(1_101).startsWith("number,born,f");
    assertThat(csv.body()).endsWith(",'=1099\n");
  }

  @Test
  void listsTheTablesWithTheirColumns() {
    assertThat(served.ask("tables").at("tables").named("people").at("columns").each("sql"))
        .contains("name", "born");
  }

  @Test
  void namesAMistakeAndChangesNothing() {
    assertThat(served.refusal(400, "sql?q=" + encode("SELECT nmae FROM people")))
        .startsWith("Line 1, column 8");
    assertThat(served.refusal(400, "sql")).contains("no statement");
    served.refusal(400, "sql?q=" + encode("DELETE FROM people"));
    assertThat(served.ask("count?step=people").text("count")).isEqualTo("1100");
  }

  @Test
  void aDownloadThatFailsHalfwayIsAnErrorAndNoShortFile() {
    assertThat(served.refusal(400, "csv?q=" + encode("SELECT 1 / (1000 - number) FROM people")))
        .containsIgnoringCase("zero");
  }

  @Test
  void endsAtTheTimeLimit() {
    try (Served hurried = new Served(store, Duration.ofSeconds(1))) {
      assertThat(hurried.refusal(503, "sql?q=" + encode(ENDLESS))).contains("time limit of 1 s");
    }
  }

  @Test
  void endsWhenThePageCancelsIt() throws InterruptedException {
    CompletableFuture<Reply> running =
        CompletableFuture.supplyAsync(
            () -> Served.get(served.address(), "api/sql?ticket=7&q=" + encode(ENDLESS)));
    while (!running.isDone()) {
      Served.get(served.address(), "api/cancel?of=7");
      Thread.sleep(50);
    }
    assertThat(running.join().body()).containsPattern("Stopped\\.|cancel");
    assertThat(served.readers()).isZero();
  }
}
