package ptypes.benchmarks.table;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * One rival's turn, in a JVM of its own. It prints a line for each work: its time and its answer.
 */
final class Lap {
  static final List<String> WORKS = List.of("load", "lookup", "page", "count", "update");

  /** Each work but the load is done this often. The first two warm up, and the median counts. */
  private static final int REPEATS = 7;

  private final Rival rival;
  private final int rows;
  private final SplittableRandom random = new SplittableRandom(1);

  private interface Work {
    long run() throws SQLException;
  }

  private Lap(Rival rival, int rows) {
    this.rival = rival;
    this.rows = rows;
  }

  /** Takes the rival's name, the number of rows and a folder. */
  static void main(String[] arguments) throws SQLException {
    Path folder = Path.of(arguments[2]);
    try (Rival rival =
        switch (arguments[0]) {
          case "ptypes" -> new PtypesRival(folder);
          case "SQLite" -> SqlRival.sqlite(folder);
          case "H2" -> SqlRival.h2(folder);
          case "CQEngine" -> new CqEngineRival();
          default -> throw new IllegalArgumentException("There is no rival " + arguments[0]);
        }) {
      new Lap(rival, Integer.parseInt(arguments[1])).run();
    }
  }

  /** Multiplying by an odd number gives each row another, in no order. */
  private static String email(int row) {
    return "user" + Integer.toUnsignedString(row * 0x9E3779B1) + "@example.org";
  }

  private String[] someEmails(int count) {
    return random.ints(count, 0, rows).mapToObj(Lap::email).toArray(String[]::new);
  }

  private long[] someScores(int count) {
    return random.longs(count, 0, Long.MAX_VALUE).toArray();
  }

  private void run() throws SQLException {
    String[] emails = IntStream.range(0, rows).mapToObj(Lap::email).toArray(String[]::new);
    long[] scores = someScores(rows);
    long[] prices = random.longs(rows, 0, 1_000_000).toArray();
    long start = System.nanoTime();
    rival.load(emails, scores, prices);
    IO.println(
        (double) (System.nanoTime() - start) / rows + " " + rival.countCheaperThan(Long.MAX_VALUE));

    measure(
        100_000,
        () -> {
          String[] wanted = someEmails(100_000);
          return () -> rival.lookUp(wanted);
        });
    measure(
        4_000,
        () -> {
          long[] starts = someScores(4_000);
          return () -> rival.page(starts);
        });
    measure(1, () -> () -> rival.countCheaperThan(random.nextLong(400_000, 600_000)));
    measure(
        30_000,
        () -> {
          String[] wanted = someEmails(30_000);
          long[] changed = someScores(wanted.length);
          return () -> {
            rival.rescore(wanted, changed);
            return rival.page(Arrays.copyOf(changed, 10));
          };
        });
  }

  private static void measure(int operations, Supplier<Work> prepare) throws SQLException {
    long[] nanos = new long[REPEATS];
    long answer = 0;
    for (int i = 0; i < REPEATS; i++) {
      Work work = prepare.get();
      long start = System.nanoTime();
      answer += work.run();
      nanos[i] = System.nanoTime() - start;
    }
    Arrays.sort(nanos, 2, REPEATS);
    IO.println((double) nanos[(2 + REPEATS) / 2] / operations + " " + answer);
  }
}
