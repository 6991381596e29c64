package ptypes.cli.command;

import java.time.Duration;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import ptypes.api.DynamicStructure;
import ptypes.api.Storage;
import ptypes.cli.browse.web.Server;

/** {@code ptypes browse}. */
@Command(
    name = "browse",
    description = {
      "Look at a store in a web browser.",
      "Prints the address of a read-only page, which follows a running application's commits. Only"
          + " this machine can reach it, and only with the token in that address."
    },
    footer = {"  ptypes browse world.ptypes", "  ptypes browse world.ptypes --port 8080"})
final class BrowseCommand extends StoreCommand {
  private static final int MAX_PORT = 65_535;

  @Option(names = "--port", paramLabel = "PORT", description = "By default any that is free.")
  int port;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "How long a scan or an SQL statement may run. By default 30.")
  int timeLimit = 30;

  @Override
  public Integer call() {
    if (port < 0 || port > MAX_PORT) {
      throw wrongUsage("--port must be from 0 to " + MAX_PORT);
    }
    if (timeLimit < 1) {
      throw wrongUsage("--time-limit must be at least 1 second");
    }
    // Else the body of a response waits 40 ms for the client to acknowledge its headers.
    System.setProperty("sun.net.httpserver.nodelay", "true");
    try (Storage<DynamicStructure> storage = openForReading();
        Server server =
            new Server(
                storage,
                port,
                Duration.ofSeconds(timeLimit),
                fault -> Ptypes.failed(terminal(), fault))) {
      terminal().tell("serving " + store + " at this address until you press Ctrl-C");
      terminal().print(server.address() + "\n");
      Thread.currentThread().join();
    } catch (InterruptedException _) {
      Thread.currentThread().interrupt();
    }
    return Ptypes.SUCCESS;
  }
}
