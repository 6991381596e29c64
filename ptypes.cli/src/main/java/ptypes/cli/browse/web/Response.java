package ptypes.cli.browse.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import ptypes.cli.browse.answer.Answer;

/** What is sent for one request. It is complete, so a slow client holds no reader. */
record Response(int status, String type, long length, InputStream body) {
  /** Only the page's own files may run or load, and no string may become markup. */
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
          + " base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
          + " require-trusted-types-for 'script'; trusted-types 'none'";

  static Response of(int status, String type, byte[] body) {
    return new Response(status, type, body.length, new ByteArrayInputStream(body));
  }

  static Response text(int status, String message) {
    return of(status, "text/plain; charset=utf-8", (message + "\n").getBytes(UTF_8));
  }

  static Response json(int status, Answer answer) {
    return of(status, "application/json", answer.toJson());
  }

  void send(HttpExchange exchange) throws IOException {
    Headers headers = exchange.getResponseHeaders();
    headers.set("Content-Type", type);
    headers.set("Content-Security-Policy", POLICY);
    headers.set("X-Content-Type-Options", "nosniff");
    headers.set("Referrer-Policy", "no-referrer");
    headers.set("Cross-Origin-Resource-Policy", "same-origin");
    headers.set("Cross-Origin-Opener-Policy", "same-origin");
    headers.set("Cache-Control", "no-store");
    try (body) {
      boolean bodiless = length == 0 || exchange.getRequestMethod().equals("HEAD");
      exchange.sendResponseHeaders(status, bodiless ? -1 : length);
      if (!bodiless) {
        body.transferTo(exchange.getResponseBody());
      }
    }
  }
}
