package ptypes.benchmarks.table;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import ptypes.benchmarks.store.data.Folders;

/**
 * Times a table beside SQLite, H2 and CQEngine, which take turns and must give the same answers.
 */
public final class TableRace {
  private static final List<String> RIVALS = List.of("ptypes", "SQLite", "H2", "CQEngine");

  /** By rival and then by work, the nanoseconds of each round. */
  private final Map<String, Map<String, List<Double>>> times = new LinkedHashMap<>();

  private final Map<String, String> answers = new HashMap<>();

  private TableRace() {}

  /** Takes the number of rows, the number of rounds, and the rivals if not all are wanted. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    if (arguments.length < 2) {
      System.err.println("Usage: TableRace ROWS ROUNDS " + RIVALS);
      System.exit(2);
    }
    List<String> rivals =
        arguments.length == 2 ? RIVALS : List.of(arguments).subList(2, arguments.length);
    TableRace race = new TableRace();
    for (int round = Integer.parseInt(arguments[1]); round > 0; round--) {
      for (String rival : rivals) {
        race.lap(rival, arguments[0]);
      }
    }
    race.print(rivals);
  }

  private void lap(String rival, String rows) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory(Path.of("benchmarks", "target"), "table-race");
    try {
      Process child =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-Xms2g",
                  "-Xmx2g",
                  "-XX:+AlwaysPreTouch",
                  "--enable-native-access=ALL-UNNAMED",
                  "-cp",
                  System.getProperty("java.class.path"),
                  Lap.class.getName(),
                  rival,
                  rows,
                  folder.toString())
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      List<String> lines =
          new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
              .lines()
              .toList();
      if (child.waitFor() != 0) {
        throw new IllegalStateException(rival + " failed");
      }
      for (int i = 0; i < lines.size(); i++) {
        note(rival, Lap.WORKS.get(i), lines.get(i).split(" ", -1));
      }
      System.err.printf(Locale.ROOT, "%s left %d MB%n", rival, Folders.size(folder) / 1_000_000);
    } finally {
      Folders.delete(folder);
    }
  }

  private void note(String rival, String work, String[] timeAndAnswer) {
    if (!answers.computeIfAbsent(work, _ -> timeAndAnswer[1]).equals(timeAndAnswer[1])) {
      throw new IllegalStateException(rival + " gives another answer for the " + work);
    }
    timesOf(rival, work).add(Double.valueOf(timeAndAnswer[0]));
  }

  private List<Double> timesOf(String rival, String work) {
    return times
        .computeIfAbsent(rival, _ -> new HashMap<>())
        .computeIfAbsent(work, _ -> new ArrayList<>());
  }

  private double median(String rival, String work) {
    List<Double> sorted = timesOf(rival, work).stream().sorted().toList();
    return sorted.get(sorted.size() / 2);
  }

  private void print(List<String> rivals) {
    IO.println("| µs, and times the first | " + String.join(" | ", rivals) + " |");
    for (String work : Lap.WORKS) {
      StringJoiner line = new StringJoiner(" | ", "| ", " |").add(work);
      for (String rival : rivals) {
        double nanos = median(rival, work);
        line.add(
            String.format(
                Locale.ROOT,
                "%.2f (%.2f×)",
                nanos / 1000,
                nanos / median(rivals.getFirst(), work)));
      }
      IO.println(line);
    }
  }
}
