package ptypes.examples.shop;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.concurrent.Executors;
import ptypes.api.Storage;
import ptypes.api.StorageException;
import ptypes.examples.shop.Model.Root;

/** An order service on the loopback address: {@code examples/run Shop [FILE [PORT]]}. */
public final class Shop {
  private Shop() {}

  public static void main(String[] args) {
    if (args.length > 2 || (args.length == 2 && !args[1].matches("\\d{1,5}"))) {
      System.err.println("Usage: Shop [FILE [PORT]]");
      System.exit(2);
    }
    try {
      serve(
          Path.of(args.length > 0 ? args[0] : "shop.ptypes"),
          args.length > 1 ? Integer.parseInt(args[1]) : 8080);
    } catch (IOException | StorageException | IllegalArgumentException e) {
      System.err.println("The shop cannot start: " + e.getMessage());
      System.exit(1);
    }
  }

  private static void serve(Path file, int port) throws IOException {
    // Past its default of 200 the server closes connections that clients may be about to reuse.
    System.setProperty("sun.net.httpserver.maxIdleConnections", "1024");
    InetSocketAddress address = new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
    HttpServer server = HttpServer.create(address, /* backlog= */ 1024);
    Storage<Root> storage = Storage.open(file, Root.class);
    server.createContext("/", new Routes(storage));
    server.setExecutor(Executors.newVirtualThreadPerTaskExecutor());
    server.start();
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  server.stop(/* delay= */ 1);
                  storage.close();
                }));
    System.out.println("Serving " + file + " at http://localhost:" + server.getAddress().getPort());
  }
}
