package ptypes.cli.browse;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CopyOnWriteArrayList;
import ptypes.api.DynamicStructure;
import ptypes.api.Storage;
import ptypes.cli.browse.web.Server;

/** A server on a store. After every response, no reader may be left. */
final class Served implements AutoCloseable {
  /** The status, the headers in lower case, and the body. */
  record Reply(int status, String head, String body) {}

  private final List<Throwable> faults = new CopyOnWriteArrayList<>();
  private final Storage<DynamicStructure> storage;
  private final Server server;

  Served(Path store) {
    this(store, Duration.ofMinutes(10));
  }

  Served(Path store, Duration timeLimit) {
    storage = Storage.builder(store).readOnly().open();
    server = new Server(storage, 0, timeLimit, faults::add);
  }

  URI address() {
    return server.address();
  }

  int readers() {
    return storage.stats().readers();
  }

  static String encode(String text) {
    return URLEncoder.encode(text, UTF_8);
  }

  /** Sends a request as it is spelled, which the JDK's client would not do. */
  static Reply send(URI server, String requestLine, String... headers) {
    try (Socket socket = new Socket(server.getHost(), server.getPort())) {
      String head = requestLine + " HTTP/1.1\r\nConnection: close\r\n";
      for (String header : headers) {
        head += header + "\r\n";
      }
      socket.getOutputStream().write((head + "\r\n").getBytes(UTF_8));
      String[] parts =
          new String(socket.getInputStream().readAllBytes(), UTF_8).split("\r\n\r\n", 2);
      return new Reply(
          Integer.parseInt(parts[0].substring(9, 12)), parts[0].toLowerCase(Locale.ROOT), parts[1]);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Reply get(URI page, String path) {
    return send(page, "GET " + page.getPath() + path, "Host: " + page.getAuthority());
  }

  Reply get(String path) {
    Reply reply = get(address(), path);
    assertThat(readers()).as("readers after " + path).isZero();
    return reply;
  }

  Json ask(String question) {
    Reply reply = get("api/" + question);
    assertThat(reply.status()).as("%s: %s", question, reply.body()).isEqualTo(200);
    return Json.parse(reply.body());
  }

  /** Returns the message for a question that must be refused. */
  String refusal(int status, String question) {
    Reply reply = get("api/" + question);
    assertThat(reply.status()).as(reply.body()).isEqualTo(status);
    return Json.parse(reply.body()).text("error");
  }

  /** Returns the cells of one column of a page. */
  Json column(String name, String query) {
    return column(name, ask("rows?" + query));
  }

  static Json column(String name, Json page) {
    int index = page.at("columns").each("name").indexOf(name);
    return new Json(page.list("rows").stream().map(row -> row.at("cells", index).value()).toList());
  }

  @Override
  public void close() {
    server.close();
    storage.close();
    assertThat(faults).isEmpty();
  }
}
