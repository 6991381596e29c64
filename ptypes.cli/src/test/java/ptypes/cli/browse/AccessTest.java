package ptypes.cli.browse;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ptypes.cli.browse.Served.Reply;

/** Who may ask the server, and for which files. */
class AccessTest {
  @TempDir static Path folder;
  private static Served served;
  private static URI page;
  private static String host;

  @BeforeAll
  static void serve() {
    Town.write(folder.resolve("town.ptypes"), Town.residents(3));
    served = new Served(folder.resolve("town.ptypes"));
    page = served.address();
    host = "Host: " + page.getAuthority();
  }

  @AfterAll
  static void stop() {
    served.close();
  }

  @Test
  void eachServerHasALongTokenOfItsOwn() {
    assertThat(page.toString()).matches("http://127\\.0\\.0\\.1:\\d+/[0-9a-f]{32}/");
    try (Served other = new Served(folder.resolve("town.ptypes"))) {
      assertThat(Served.send(page, "GET " + other.address().getPath(), host).status())
          .isEqualTo(403);
    }
  }

  @Test
  void nothingIsGivenWithoutTheWholeToken() {
    String token = page.getPath().replace("/", "");
    String almost = token.substring(0, 31);
    for (String start :
        new String[] {"/", "/" + almost + "/", "/" + almost + "x/", "/" + token + "0/"}) {
      for (String path : new String[] {"", "main.js", "api/store", "api/rows?step=people"}) {
        Reply reply = Served.send(page, "GET " + start + path, host);
        assertThat(reply.status()).as(start + path).isEqualTo(403);
        assertThat(reply.head() + reply.body()).doesNotContain(almost, "town");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "example.org",
        "example.org:80",
        "127.0.0.1.example.org",
        "a.localhost",
        "127x0x0x1"
      })
  void anotherHostIsRefused(String name) {
    assertThat(Served.send(page, "GET " + page.getPath() + "api/store", "Host: " + name).status())
        .isEqualTo(403);
  }

  @Test
  void thereMustBeOneHost() {
    String request = "GET " + page.getPath();
    assertThat(Served.send(page, request).status()).isBetween(400, 403);
    assertThat(Served.send(page, request, host, "Host: example.org").status()).isBetween(400, 403);
    assertThat(Served.send(page, request, "Host: localhost:8080").status()).isEqualTo(200);
  }

  @ParameterizedTest
  @ValueSource(strings = {"POST", "PUT", "DELETE", "OPTIONS"})
  void onlyReads(String method) {
    assertThat(Served.send(page, method + " " + page.getPath() + "api/store", host).status())
        .isEqualTo(405);
  }

  @Test
  void servesThePageWithAPolicyThatKeepsTextFromRunning() {
    Reply reply = served.get("");
    assertThat(reply.body()).contains("src=\"main.js\"");
    assertThat(reply.head())
        .contains("default-src 'none'", "require-trusted-types-for 'script'")
        .contains("referrer-policy: no-referrer", "nosniff", "no-store")
        .doesNotContain("unsafe", "set-cookie", "access-control");
    assertThat(served.get("vendor/chart.umd.min.js").body()).contains("Chart.js");
    assertThat(served.get("base/api.js").body()).as("not filtered by Maven").contains("${ticket}");
  }

  @Test
  void addsAMissingSlash() {
    String path = page.getPath();
    Reply reply = Served.send(page, "GET " + path.substring(0, path.length() - 1), host);
    assertThat(reply.status()).isEqualTo(302);
    assertThat(reply.head()).contains("location: " + path);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "../page/main.js",
        "%2e%2e/page/main.js",
        "../../command/version.properties",
        "base/",
        "absent.js",
        "api/absent"
      })
  void servesNoOtherFile(String path) {
    assertThat(served.get(path).status()).isEqualTo(404);
  }
}
