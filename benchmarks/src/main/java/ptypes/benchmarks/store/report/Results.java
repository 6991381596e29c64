package ptypes.benchmarks.store.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import ptypes.benchmarks.store.contender.Contender;
import ptypes.benchmarks.store.plan.Job;
import ptypes.benchmarks.store.plan.Row;

/** The samples of a run, and the work that failed. */
public final class Results {
  private record Series(Job job, Contender contender, String metric) {}

  private final Map<Series, List<Double>> samples = new HashMap<>();
  private final List<String> failures = new ArrayList<>();

  public void add(Job job, Contender contender, String metric, double sample) {
    samples.computeIfAbsent(new Series(job, contender, metric), _ -> new ArrayList<>()).add(sample);
  }

  /** Notes a failure, and drops what the same work gave before: it cannot be trusted. */
  public void fail(Row.Cell cell) {
    failures.add(cell.row().id() + " for " + cell.contender().title());
    samples
        .keySet()
        .removeIf(key -> key.job().equals(cell.row().job()) && key.contender() == cell.contender());
  }

  public List<String> failures() {
    return List.copyOf(failures);
  }

  /** Returns the samples of a cell in its row's unit, smallest first. */
  public double[] samples(Row.Cell cell) {
    Row row = cell.row();
    return samples
        .getOrDefault(new Series(row.job(), cell.contender(), row.metric()), List.of())
        .stream()
        .mapToDouble(row.unit()::convert)
        .sorted()
        .toArray();
  }

  public boolean has(Row.Cell cell) {
    return samples(cell).length > 0;
  }

  /** Returns the median of a cell that {@link #has} samples. */
  public double figure(Row.Cell cell) {
    double[] sorted = samples(cell);
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  /** Returns those of a row's contenders that have a figure. */
  public List<Contender> measured(Row row) {
    return row.contenders().stream().filter(contender -> has(row.of(contender))).toList();
  }

  /** Formats a figure with about three significant digits. */
  public static String format(double figure) {
    String pattern = figure >= 100 ? "%,.0f" : figure >= 10 ? "%.1f" : "%.2f";
    return String.format(Locale.ROOT, pattern, figure);
  }
}
