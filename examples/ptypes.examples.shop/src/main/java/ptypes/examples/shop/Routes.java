package ptypes.examples.shop;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;
import ptypes.api.Storage;
import ptypes.collections.DuplicateKeyException;
import ptypes.examples.shop.Messages.NewCustomer;
import ptypes.examples.shop.Messages.NewOrder;
import ptypes.examples.shop.Messages.NewProduct;
import ptypes.examples.shop.Model.Root;
import ptypes.examples.shop.Sales.OutOfStock;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.json.JsonMapper;

/** Answers HTTP requests with JSON. */
final class Routes implements HttpHandler {
  private static final int MAX_REQUEST_BYTES = 64 << 10;

  private record Reply(int status, String json) {}

  private final JsonMapper json =
      JsonMapper.builder()
          .findAndAddModules()
          .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT) // Or 4.50 would be 4 cents.
          .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES) // Or tea is free.
          .build();
  private final Storage<Root> storage;
  private final Sales sales;

  Routes(Storage<Root> storage) {
    this.storage = storage;
    this.sales = new Sales(storage);
  }

  private Reply route(HttpExchange request) throws IOException, OutOfStock {
    return switch (request.getRequestMethod() + " " + request.getRequestURI().getPath()) {
      case "POST /customers" -> {
        sales.register(body(request, NewCustomer.class));
        yield reply(201, Map.of());
      }
      case "POST /products" -> {
        sales.offer(body(request, NewProduct.class));
        yield reply(201, Map.of());
      }
      case "POST /orders" -> reply(201, sales.order(body(request, NewOrder.class)));
      case "GET /orders" -> reply(200, sales.latestOrders(email(request)));
      case "GET /products" -> storage.read(tx -> reply(200, tx.root().products()));
      case "POST /backups" -> reply(201, Map.of("file", sales.backup().toString()));
      default -> throw new NoSuchElementException("no such route");
    };
  }

  private Reply reply(int status, Object value) {
    return new Reply(status, json.writeValueAsString(value));
  }

  private Reply answer(HttpExchange request) throws IOException {
    if (isFromWebPage(request.getRequestHeaders())) {
      return error(403, "this shop does not serve web pages");
    }
    try {
      return route(request);
    } catch (DuplicateKeyException | OutOfStock e) {
      return error(409, e.getMessage());
    } catch (JacksonException e) {
      Throwable refusal = e.getCause(); // If a record's constructor threw.
      return error(400, refusal == null ? e.getOriginalMessage() : refusal.getMessage());
    } catch (IllegalArgumentException e) {
      return error(400, e.getMessage());
    } catch (NoSuchElementException e) {
      return error(404, e.getMessage());
    } catch (RuntimeException e) {
      System.getLogger("shop").log(System.Logger.Level.ERROR, "A request failed", e);
      return error(500, "the shop has failed; see its log");
    }
  }

  /** Any page can have a browser call the loopback address, also under a name of its own. */
  private static boolean isFromWebPage(Headers headers) {
    String host = String.valueOf(headers.getFirst("Host")).replaceFirst(":\\d+$", "");
    return headers.containsKey("Origin")
        || !List.of("localhost", "127.0.0.1", "[::1]").contains(host);
  }

  private Reply error(int status, @Nullable String message) {
    return reply(status, Map.of("error", String.valueOf(message)));
  }

  @Override
  public void handle(HttpExchange request) throws IOException {
    try (request) {
      Reply reply = answer(request);
      byte[] bytes = (reply.json() + "\n").getBytes(UTF_8);
      request.getResponseHeaders().set("Content-Type", "application/json");
      request.sendResponseHeaders(reply.status(), bytes.length);
      request.getResponseBody().write(bytes);
    }
  }

  private <T> T body(HttpExchange request, Class<T> type) throws IOException {
    byte[] bytes = request.getRequestBody().readNBytes(MAX_REQUEST_BYTES + 1);
    T value = bytes.length > MAX_REQUEST_BYTES ? null : json.readValue(bytes, type);
    if (value == null) {
      throw new IllegalArgumentException("send a JSON object of up to 64 KiB");
    }
    return value;
  }

  private static String email(HttpExchange request) {
    String query = request.getRequestURI().getQuery();
    if (query == null || !query.startsWith("email=")) {
      throw new IllegalArgumentException("ask for /orders?email=...");
    }
    return query.substring("email=".length());
  }
}
