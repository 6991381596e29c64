package ptypes.benchmarks.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import ptypes.benchmarks.store.contender.Contender;
import ptypes.benchmarks.store.data.Folders;
import ptypes.benchmarks.store.plan.Input;
import ptypes.benchmarks.store.plan.Plan;
import ptypes.benchmarks.store.plan.Row;
import ptypes.benchmarks.store.report.Chart;
import ptypes.benchmarks.store.report.MarkdownReport;
import ptypes.benchmarks.store.report.Results;

/** The command line of {@code benchmarks/run}. */
@Command(
    name = "benchmarks/run",
    description = "Measures ptypes beside its peers, and writes a table and a chart.",
    showEndOfOptionsDelimiterInUsageHelp = true,
    sortOptions = false)
public final class StoreBenchmarks implements Callable<Integer> {
  /** Where results and tables go. The script sets it. */
  private final Path target = Path.of(System.getProperty("benchmarks.target", "target"));

  private final Plan plan = new Plan();

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "ROW",
      description = "The rows to run. A * matches any text.")
  private List<String> rowPatterns = new ArrayList<>();

  @Option(
      names = "--contenders",
      split = ",",
      paramLabel = "NAME",
      description = "The contenders to run. A * matches any text.")
  private List<String> contenderPatterns = new ArrayList<>();

  @Option(
      names = "--quick",
      description = "Use small tables and short iterations: a test of the benchmarks.")
  private boolean quick;

  @Option(
      names = "--forks",
      paramLabel = "N",
      description = "JVMs for each figure that has a target: 2 in a full run, else 1.")
  private @Nullable Integer forks;

  @Option(
      names = "--data",
      paramLabel = "FOLDER",
      description = "Where to keep the tables during the run: on the disk to be measured.")
  private Path data = target;

  @Option(
      names = "--child-flag",
      paramLabel = "FLAG",
      description = "A JVM flag for the load, open, 10m and server rows.")
  private List<String> childFlags = new ArrayList<>();

  @Option(names = "--list", description = "List the rows and their contenders.")
  private boolean list;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  @Parameters(
      paramLabel = "JMH_ARG",
      description = "After --, arguments for JMH, such as -prof jfr.")
  private List<String> jmhArguments = new ArrayList<>();

  private StoreBenchmarks() {}

  public static void main(String[] args) {
    System.exit(new CommandLine(new StoreBenchmarks()).execute(args));
  }

  @Override
  public Integer call() throws Exception {
    List<Row> rows = choose(plan.rows(), Row::id, rowPatterns);
    Set<Contender> contenders =
        Set.copyOf(choose(List.of(Contender.values()), Contender::id, contenderPatterns));
    if (rows.stream().allMatch(row -> Collections.disjoint(row.contenders(), contenders))) {
      throw misuse("None of these contenders is in these rows. See --list.");
    }
    if (forks != null && forks < 1) {
      throw misuse("--forks must be at least 1.");
    }
    if (list) {
      for (Row row : rows) {
        List<String> ids = row.contenders().stream().map(Contender::id).toList();
        System.out.printf("%-26s %-42s %s%n", row.id(), row.title(), String.join(",", ids));
      }
      return 0;
    }
    Results results = measure(rows, contenders);
    report(results);
    return results.failures().isEmpty() ? 0 : 1;
  }

  private boolean isFullRun() {
    return !quick
        && Stream.of(rowPatterns, contenderPatterns, childFlags, jmhArguments)
            .allMatch(List::isEmpty);
  }

  private Results measure(List<Row> rows, Set<Contender> contenders)
      throws IOException, InterruptedException {
    JmhForks jmh;
    try {
      jmh = new JmhForks(jmhArguments, quick);
    } catch (CommandLineOptionException e) {
      throw misuse("JMH: " + e.getMessage());
    }
    Path tables = Files.createTempDirectory(Files.createDirectories(data), "tables-");
    // A hook, so that an interrupted run leaves no gigabytes behind either.
    Runtime.getRuntime().addShutdownHook(new Thread(() -> remove(tables)));
    Lab lab = new Lab(tables.toAbsolutePath(), quick, jmh, childFlags);
    int forkCount = forks != null ? forks : isFullRun() ? 2 : 1;
    return new Schedule(plan, lab, forkCount).run(rows, contenders);
  }

  private static void remove(Path tables) {
    try {
      Folders.delete(tables);
    } catch (IOException | UncheckedIOException e) {
      System.err.println("Could not remove " + tables + ": " + e);
    }
  }

  /** Each run has a folder of its own, so that none overwrites another's results. */
  private void report(Results results) throws Exception {
    String time =
        LocalDateTime.now(ZoneId.systemDefault())
            .format(DateTimeFormatter.ofPattern("uuuuMMdd-HHmmss"));
    String kind = isFullRun() ? "full-" : quick ? "quick-" : "partial-";
    Path folder = Files.createDirectories(target.resolve("results").resolve(kind + time));
    String table = MarkdownReport.of(plan, results, conditions());
    System.out.println(table);
    System.err.println("Wrote " + Files.writeString(folder.resolve("results.md"), table));
    Path chart = folder.resolve("results.svg");
    if (Chart.write(plan.rows(), results, conditions(), chart)) {
      System.err.println("Wrote " + chart);
    }
  }

  private String conditions() {
    return String.format(
        Locale.ROOT,
        "%s%,d entries, JDK %s, %s on %s, %d cores.",
        quick ? "A quick run, with tables " + Input.QUICK_DIVISOR + " times smaller: " : "",
        Input.NUMBERS.entries(quick),
        Runtime.version(),
        System.getProperty("os.name"),
        System.getProperty("os.arch"),
        Runtime.getRuntime().availableProcessors());
  }

  /** Keeps the order of {@code all}, since rows that write must follow those that read. */
  private <T> List<T> choose(List<T> all, Function<T, String> id, List<String> patterns) {
    List<String> ids = all.stream().map(id).toList();
    for (String pattern : patterns) {
      if (ids.stream().noneMatch(each -> matches(each, pattern))) {
        throw misuse("'" + pattern + "' is none of " + String.join(", ", ids) + ".");
      }
    }
    return all.stream()
        .filter(
            each ->
                patterns.isEmpty()
                    || patterns.stream().anyMatch(pattern -> matches(id.apply(each), pattern)))
        .toList();
  }

  private static boolean matches(String id, String pattern) {
    return id.matches(Pattern.quote(pattern).replace("*", "\\E.*\\Q"));
  }

  private CommandLine.ParameterException misuse(String message) {
    return new CommandLine.ParameterException(new CommandLine(this), message);
  }
}
