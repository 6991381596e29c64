package ptypes.cli.browse.web;

import static java.net.HttpURLConnection.HTTP_BAD_METHOD;
import static java.net.HttpURLConnection.HTTP_FORBIDDEN;
import static java.net.HttpURLConnection.HTTP_INTERNAL_ERROR;
import static java.net.HttpURLConnection.HTTP_MOVED_TEMP;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import ptypes.api.DynamicStructure;
import ptypes.api.Storage;
import ptypes.cli.browse.answer.Parameters;
import ptypes.cli.console.Failure;

/** Serves the page for one store, on the loopback address. */
public final class Server implements AutoCloseable {
  private static final String LOOPBACK = "127.0.0.1";
  private static final String API = "/api/";

  private final Gate gate = new Gate();
  private final Api api;
  private final Consumer<Throwable> faults;
  private final HttpServer http;

  /** Not virtual threads: a few scans would take all their carriers, and keep a cancel waiting. */
  private final ExecutorService threads =
      Executors.newCachedThreadPool(Thread.ofPlatform().name("browse-", 1).daemon().factory());

  /**
   * Starts to listen.
   *
   * @param port 0 for any that is free
   * @param faults is told of what went wrong without being the user's mistake
   */
  public Server(
      Storage<DynamicStructure> storage, int port, Duration timeLimit, Consumer<Throwable> faults) {
    this.api = new Api(storage, timeLimit);
    this.faults = faults;
    try {
      http = HttpServer.create(new InetSocketAddress(Inet4Address.ofLiteral(LOOPBACK), port), 0);
    } catch (IOException e) {
      throw Failure.of("cannot listen on port " + port, e);
    }
    http.createContext("/", this::handle);
    http.setExecutor(threads);
    http.start();
  }

  /** Returns the address of the page, which holds the token. */
  public URI address() {
    return URI.create("http://" + LOOPBACK + ":" + http.getAddress().getPort() + gate.base());
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      Response response;
      try {
        response = respond(exchange);
      } catch (RuntimeException e) {
        faults.accept(e);
        response = Api.error(HTTP_INTERNAL_ERROR, "Internal error: " + e);
      }
      response.send(exchange);
    }
  }

  private Response respond(HttpExchange exchange) throws IOException {
    URI uri = exchange.getRequestURI();
    String path = gate.afterToken(uri.getRawPath());
    if (!gate.knowsHost(exchange.getRequestHeaders())) {
      return Response.text(HTTP_FORBIDDEN, "This page answers to 127.0.0.1 and localhost alone.");
    }
    if (path == null || !(path.isEmpty() || path.startsWith("/"))) {
      return Response.text(HTTP_FORBIDDEN, "Open the whole address that ptypes browse printed.");
    }
    String method = exchange.getRequestMethod();
    if (!method.equals("GET") && !method.equals("HEAD")) {
      exchange.getResponseHeaders().set("Allow", "GET, HEAD");
      return Response.text(HTTP_BAD_METHOD, "This page only reads.");
    }
    if (path.isEmpty()) {
      exchange.getResponseHeaders().set("Location", gate.base());
      return Response.text(HTTP_MOVED_TEMP, "The address ends with a slash.");
    }
    if (path.startsWith(API)) {
      return api.answer(path.substring(API.length()), Parameters.parse(uri.getRawQuery()));
    }
    return PageFiles.get(path.equals("/") ? "index.html" : path.substring(1));
  }

  /** Stops the questions that are being answered, and waits for their threads. */
  @Override
  public void close() {
    http.stop(0);
    api.cancelAll();
    threads.close();
  }
}
