package ptypes.examples.shop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import ptypes.api.Storage;
import ptypes.examples.shop.Model.Order;
import ptypes.examples.shop.Model.Product;
import ptypes.examples.shop.Model.Root;
import tools.jackson.databind.json.JsonMapper;

/** Runs the example in a JVM of its own, and is its customers. */
@Timeout(300)
class ShopTest {
  private static final String ORDER =
      "{'email': 'ann@example.org', 'items': [{'sku': 'tea', 'quantity': 1}]}";

  @TempDir Path folder;

  private final HttpClient client =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();
  private Process shop;
  private URI address;

  @BeforeEach
  void start() throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    shop =
        new ProcessBuilder(
                java,
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Shop.class.getName(),
                "shop.ptypes",
                "0")
            .directory(folder.toFile())
            .redirectError(folder.resolve("log").toFile())
            .start();
    String greeting = shop.inputReader(UTF_8).readLine();
    assertThat(greeting).startsWith("Serving shop.ptypes at http://localhost:");
    address = URI.create(greeting.substring(greeting.indexOf("http:")));
    assertThat(
            post("/customers", "{'email': 'ann@example.org', 'name': 'Ann'}").join().statusCode())
        .isEqualTo(201);
    assertThat(post("/products", "{'sku': 'tea', 'cents': 450, 'stock': 300}").join().statusCode())
        .isEqualTo(201);
  }

  @AfterEach
  void stop() throws InterruptedException {
    client.shutdownNow();
    shop.destroyForcibly().waitFor();
  }

  private CompletableFuture<HttpResponse<String>> post(String path, String json) {
    return send(
        HttpRequest.newBuilder(address.resolve(path))
            .POST(BodyPublishers.ofString(json.replace('\'', '"'))));
  }

  private HttpResponse<String> get(String path) {
    return send(HttpRequest.newBuilder(address.resolve(path))).join();
  }

  private CompletableFuture<HttpResponse<String>> send(HttpRequest.Builder request) {
    return client.sendAsync(request.build(), BodyHandlers.ofString());
  }

  @Test
  void fourHundredOrdersShareAStockOfThreeHundred() throws Exception {
    List<CompletableFuture<HttpResponse<String>>> orders =
        Stream.generate(() -> post("/orders", ORDER)).limit(400).toList();
    List<Integer> statuses = orders.stream().map(order -> order.join().statusCode()).toList();

    assertThat(Collections.frequency(statuses, 201)).isEqualTo(300);
    assertThat(Collections.frequency(statuses, 409)).isEqualTo(100);

    String backup =
        new JsonMapper().readTree(post("/backups", "").join().body()).get("file").asString();
    shop.destroyForcibly().waitFor();

    for (String file : List.of("shop.ptypes", backup)) {
      try (Storage<Root> storage = Storage.open(folder.resolve(file), Root.class);
          var tx = storage.beginRead()) {
        assertThat(tx.root().orders())
            .map(Order::id)
            .isEqualTo(LongStream.rangeClosed(1, 300).boxed().toList());
        assertThat(tx.root().products()).map(Product::stock).containsExactly(0);
        storage.check().orThrow();
      }
    }
  }

  @Test
  void eachRequestGetsItsAnswerOrItsReason() {
    assertThat(post("/orders", ORDER).join().body())
        .startsWith("{\"id\":1,")
        .endsWith("\"lines\":[{\"product\":{\"sku\":\"tea\"},\"quantity\":1,\"cents\":450}]}\n");
    assertThat(get("/orders?email=ann%40example.org").body()).startsWith("[{\"id\":1,");
    assertThat(get("/products").body())
        .isEqualTo("[{\"cents\":450,\"sku\":\"tea\",\"stock\":299}]\n");

    refused(
        post("/customers", "{'email': 'ann@example.org', 'name': 'A'}").join(),
        409,
        "ann@example.org");
    refused(post("/orders", ORDER.replace("1}", "-1}")).join(), 400, "a quantity above zero");
    refused(post("/orders", ORDER.replace("tea", "rum")).join(), 404, "no product rum");
    refused(post("/products", "{'sku': 'cup', 'cents': 4.5, 'stock': 1}").join(), 400, "4.5");
    refused(post("/products", "{'sku': 'cup', 'stock': 1}").join(), 400, "cents");
    refused(post("/orders", "{").join(), 400, "end-of-input");
    refused(post("/orders", "null").join(), 400, "send a JSON object");
    refused(get("/orders"), 400, "email=");
    refused(get("/"), 404, "no such route");
    refused(
        send(HttpRequest.newBuilder(address.resolve("/products")).header("Origin", "null")).join(),
        403,
        "web pages");
  }

  private static void refused(HttpResponse<String> response, int status, String reason) {
    assertThat(response.body()).contains(reason);
    assertThat(response.statusCode()).isEqualTo(status);
  }
}
