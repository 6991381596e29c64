package ptypes.benchmarks.store.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ptypes.benchmarks.store.contender.Contender;
import ptypes.benchmarks.store.plan.Job;
import ptypes.benchmarks.store.plan.Plan;
import ptypes.benchmarks.store.plan.Row;
import ptypes.benchmarks.store.plan.Target;
import ptypes.benchmarks.store.plan.Unit;
import ptypes.benchmarks.store.server.Latencies;

/** Writes the figures, and how they stand against the targets, as Markdown. */
public final class MarkdownReport {
  private final Results results;
  private final StringBuilder text = new StringBuilder();

  private MarkdownReport(Results results) {
    this.results = results;
  }

  /** Returns the report on those rows and targets that have figures. */
  public static String of(Plan plan, Results results, String conditions) {
    MarkdownReport report = new MarkdownReport(results);
    report.text.append(conditions).append("\n\n");
    report.figures(plan.rows());
    report.latencies(plan.rows());
    report.targets(plan.targets());
    for (String failure : results.failures()) {
      report.text.append("\n**Failed:** ").append(failure).append(".\n");
    }
    return report.text.toString();
  }

  private void figures(List<Row> rows) {
    List<Contender> columns =
        rows.stream().flatMap(row -> results.measured(row).stream()).distinct().sorted().toList();
    text.append("Medians. Less is better in every row.\n\n");
    line("work | unit", columns.stream().map(Contender::title));
    line("--- | ---", columns.stream().map(_ -> "--:"));
    for (Row row : rows) {
      List<Contender> measured = results.measured(row);
      if (!measured.isEmpty()) {
        line(
            row.title() + " | " + row.unit().symbol(),
            columns.stream().map(each -> measured.contains(each) ? figure(row.of(each)) : ""));
      }
    }
  }

  /** Adds the rate and the tail of the rows that time each operation. */
  private void latencies(List<Row> rows) {
    List<Row.Cell> cells =
        rows.stream()
            .filter(row -> row.job() instanceof Job.Serving && row.metric().equals(Latencies.NANOS))
            .flatMap(row -> results.measured(row).stream().map(row::of))
            .toList();
    if (!cells.isEmpty()) {
      text.append("\n| work | store | a second | 99.9th percentile, µs | worst, µs |\n");
      text.append("|---|---|--:|--:|--:|\n");
    }
    for (Row.Cell cell : cells) {
      line(
          cell.row().title() + " | " + cell.contender().title(),
          Stream.of(
                  1e6 / micros(cell, Latencies.NANOS),
                  micros(cell, Latencies.P999_NANOS),
                  micros(cell, Latencies.WORST_NANOS))
              .map(Results::format));
    }
  }

  private double micros(Row.Cell cell, String metric) {
    return results.figure(cell.row().showing(metric, Unit.MICROSECONDS).of(cell.contender()));
  }

  private void targets(List<Target> targets) {
    List<Target> judged =
        targets.stream().filter(target -> target.cells().stream().allMatch(results::has)).toList();
    if (judged.isEmpty()) {
      return;
    }
    text.append("\nA ratio is the other figure divided by ours.\n\n");
    text.append("| work | against | target | measured | verdict |\n|---|---|--:|--:|---|\n");
    for (Target target : judged) {
      Row.Cell ours = target.ours();
      String work = ours.row().title();
      line(ours.contender() == Contender.PTYPES ? work : work + " (SortedDict)", judge(target));
    }
  }

  private Stream<String> judge(Target target) {
    double ours = results.figure(target.ours());
    return switch (target) {
      case Target.Ratio(Row.Cell _, Row.Cell other, double wanted) -> {
        double ratio = results.figure(other) / ours;
        Contender rival = other.contender();
        yield Stream.of(
            rival.isOurs() ? "our “" + other.row().title() + "”" : rival.title(),
            wanted + "×",
            // Rounded down, so that a near miss never reads as the target.
            BigDecimal.valueOf(ratio).setScale(2, RoundingMode.DOWN) + "×",
            verdict(ratio >= wanted));
      }
      case Target.Below(Row.Cell cell, double limit) -> {
        String unit = " " + cell.row().unit().symbol();
        yield Stream.of("", "< " + limit + unit, figure(cell) + unit, verdict(ours < limit));
      }
    };
  }

  private static String verdict(boolean met) {
    return met ? "met" : "**missed**";
  }

  private String figure(Row.Cell cell) {
    return Results.format(results.figure(cell));
  }

  private void line(String start, Stream<String> cells) {
    text.append(cells.collect(Collectors.joining(" | ", "| " + start + " | ", " |\n")));
  }
}
