package ptypes.examples.streams;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;

/**
 * Starts a broker and two instances of {@link WordCount}, feeds them the docs, kills one on the
 * way, and compares the counts with the truth. An argument names another folder of Markdown files.
 */
public final class Streams {
  /** The first argument of an instance. Its settings follow, as {@code key=value}. */
  static final String INSTANCE = "--instance";

  private static final Map<String, String> EXACTLY_ONCE =
      Map.of("processing.guarantee", "exactly_once_v2", "enable.transactional.statestores", "true");

  private Streams() {}

  public static void main(String[] arguments) throws Exception {
    if (arguments.length > 0 && arguments[0].equals(INSTANCE)) {
      WordCount.run(settings(List.of(arguments).subList(1, arguments.length)));
      return;
    }
    Path docs = arguments.length > 0 ? Path.of(arguments[0]) : docs();
    List<String> lines = Files.isDirectory(docs) ? read(docs) : List.of();
    if (lines.isEmpty()) {
      System.err.println(docs + " is not a folder with text in *.md files.");
      System.exit(2);
    }
    Path folder = Files.createTempDirectory("ptypes-streams");
    try {
      show(folder, lines);
    } finally {
      Folders.delete(folder);
    }
  }

  private static void show(Path folder, List<String> lines) throws Exception {
    IO.println("Starting a broker on 127.0.0.1 ...");
    try (Broker broker = new Broker(folder.resolve("broker"));
        Application application = new Application(broker, folder, "words", 4, EXACTLY_ONCE)) {
      IO.println("Starting the instances a and b, each the other's standby ...");
      Jvm a = application.start("a");
      Jvm b = application.start("b");
      a.await("running with a standby");
      b.await("running with a standby");

      int third = lines.size() / 3;
      application.send(lines.subList(0, third));
      IO.println("Counted a third: " + application.awaitCounts().size() + " different words.");
      application.send(lines.subList(third, 2 * third));
      a.close();
      IO.println("Killed a in mid-stream. Waiting for b to take over ...");
      application.send(lines.subList(2 * third, lines.size()));

      Map<String, Long> counts = application.awaitCounts();
      counts.entrySet().stream()
          .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
          .limit(5)
          .forEach(top -> IO.println("%8d %s".formatted(top.getValue(), top.getKey())));
      if (!counts.equals(application.sent())) {
        throw new IllegalStateException("Some words were counted too often");
      }
      IO.println("All " + counts.size() + " counts are exact.");
    }
  }

  /** Returns the settings in arguments of the form {@code key=value}. */
  public static Properties settings(List<String> arguments) {
    Properties settings = new Properties();
    for (String argument : arguments) {
      int equals = argument.indexOf('=');
      settings.put(argument.substring(0, equals), argument.substring(equals + 1));
    }
    return settings;
  }

  /** This class lies in examples/MODULE/target/JAR. */
  private static Path docs() throws URISyntaxException {
    Path jar = Path.of(Streams.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    return jar.resolve("../../../../docs").normalize();
  }

  private static List<String> read(Path docs) throws IOException {
    List<String> lines = new ArrayList<>();
    for (Path path : Folders.walk(docs)) {
      if (path.toString().endsWith(".md") && Files.isRegularFile(path)) {
        lines.addAll(Files.readAllLines(path, StandardCharsets.ISO_8859_1));
      }
    }
    return lines;
  }
}
