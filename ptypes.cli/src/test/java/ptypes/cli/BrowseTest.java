package ptypes.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import ptypes.api.DynamicStructure;
import ptypes.api.Storage;

/** The command that starts the server, whose own tests are in the package {@code browse}. */
@Timeout(120)
class BrowseTest extends CommandTest {
  private static String fetch(URI page, String path) throws Exception {
    try (InputStream in = page.resolve(path).toURL().openStream()) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  @Test
  void printsItsAddressAndFollowsAnotherProcess() throws Exception {
    csv("city\nOslo\nLima\n").ok();
    Process process = ProcessTest.java(folder, Main.class.getName(), "browse", store).start();
    try (Storage<DynamicStructure> storage = Storage.open(store)) {
      URI page = URI.create(process.inputReader(UTF_8).readLine());
      assertThat(fetch(page, "api/rows?step=t")).contains("Oslo", "Lima");

      storage.write(tx -> tx.root().get("t", List.class).removeFirst());
      assertThat(storage.vacuum().bytesKeptForReaders()).isZero();
      assertThat(fetch(page, "api/rows?step=t")).contains("Lima").doesNotContain("Oslo");
    } finally {
      process.destroy();
      process.waitFor();
    }
  }

  @Test
  void saysWhyItCannotStart() throws Exception {
    assertThat(onStore("browse").failed(1)).contains("test.ptypes");
    assertThat(filesInFolder()).isEmpty();

    csv("city\nOslo\n").ok();
    assertThat(onStore("browse", "--port", "65536").failed(2)).contains("--port");
    assertThat(onStore("browse", "--time-limit", "0").failed(2)).contains("--time-limit");
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.ofLiteral("127.0.0.1"))) {
      String port = String.valueOf(taken.getLocalPort());
      assertThat(onStore("browse", "--port", port).failed(1)).contains("listen on port " + port);
    }
  }
}
