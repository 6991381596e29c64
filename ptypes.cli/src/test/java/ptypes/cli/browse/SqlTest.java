package ptypes.cli.browse;

import static org.assertj.core.api.Assertions.assertThat;
import static ptypes.cli.browse.Served.encode;

import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import ptypes.api.DynamicStructure;
import ptypes.api.Storage;
import ptypes.cli.browse.Served.Reply;
import ptypes.cli.browse.web.Server;

/** What the server adds to the driver: limits, stopping, and the download. */
@Timeout(300)
class SqlTest {
  /** Over a trillion rows. */
  static final String ENDLESS =
      "SELECT count(*) FROM people a, people b, people c, people d"
          + " WHERE a.number + b.number + c.number + d.number < 0";

  private static final String ASK_ENDLESS = "api/sql?q=" + encode(ENDLESS);

  @TempDir static Path folder;
  private static Path store;
  private static Served served;

  @BeforeAll
  static void serve() {
    store = folder.resolve("town.ptypes");
    Town.write(store, Town.residents(1_100));
    served = new Served(store);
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
  void endsAtTheTimeLimit() throws InterruptedException {
    try (Served hurried = new Served(store, Duration.ofSeconds(1))) {
      assertStopped(hurried, Served.get(hurried.address(), ASK_ENDLESS), "time limit of 1 s");
    }
  }

  @Test
  void endsWhenThePageCancelsIt() throws InterruptedException {
    CompletableFuture<Reply> running =
        CompletableFuture.supplyAsync(
            () -> Served.get(served.address(), ASK_ENDLESS + "&ticket=7"));
    await(() -> served.readers() > 0);
    Served.get(served.address(), "api/cancel?of=7");
    assertStopped(served, running.join(), "Stopped.");
  }

  @Test
  void aCancelThatOvertakesItsStatementStopsIt() throws InterruptedException {
    served.ask("cancel?of=8");
    assertStopped(served, Served.get(served.address(), ASK_ENDLESS + "&ticket=8"), "Stopped.");
  }

  @Test
  void closingTheServerEndsItsStatements() throws InterruptedException {
    try (Storage<DynamicStructure> storage = Storage.builder(store).readOnly().open()) {
      try (Server server = new Server(storage, 0, Duration.ofMinutes(10), _ -> {})) {
        var _ = CompletableFuture.supplyAsync(() -> Served.get(server.address(), ASK_ENDLESS));
        await(() -> storage.stats().readers() > 0);
      }
      await(() -> storage.stats().readers() == 0);
    }
  }

  /** The answer waits only a moment for the driver's thread, which may be amid its planning. */
  private static void assertStopped(Served server, Reply reply, String message)
      throws InterruptedException {
    assertThat(reply.status()).as(reply.body()).isEqualTo(503);
    assertThat(reply.body()).contains(message);
    await(() -> server.readers() == 0);
  }

  private static void await(BooleanSupplier condition) throws InterruptedException {
    while (!condition.getAsBoolean()) {
      Thread.sleep(10);
    }
  }
}
