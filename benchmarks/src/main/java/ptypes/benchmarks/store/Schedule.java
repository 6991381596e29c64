package ptypes.benchmarks.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.openjdk.jmh.runner.RunnerException;
import ptypes.benchmarks.store.contender.Contender;
import ptypes.benchmarks.store.plan.Input;
import ptypes.benchmarks.store.plan.Job;
import ptypes.benchmarks.store.plan.Plan;
import ptypes.benchmarks.store.plan.Row;
import ptypes.benchmarks.store.report.Results;

/** Works through the chosen cells, row by row, and goes on past one that fails. */
final class Schedule {
  private record Work(Job job, Contender contender) {
    static Work of(Row.Cell cell) {
      return new Work(cell.row().job(), cell.contender());
    }
  }

  private final Lab lab;
  private final int forks;
  private final Set<Work> judged;
  private final Set<Work> begun = new HashSet<>();
  private final Results results = new Results();
  private final long start = System.nanoTime();

  /** Work that a target depends on is done {@code forks} times, and other work once. */
  Schedule(Plan plan, Lab lab, int forks) {
    this.lab = lab;
    this.forks = forks;
    judged =
        plan.targets().stream()
            .flatMap(target -> target.cells().stream())
            .map(Work::of)
            .collect(Collectors.toSet());
  }

  Results run(List<Row> rows, Set<Contender> contenders) throws IOException, InterruptedException {
    for (Row row : rows) {
      List<Row.Cell> cells = new ArrayList<>();
      for (Contender contender : row.contenders()) {
        if (contenders.contains(contender) && begun.add(new Work(row.job(), contender))) {
          cells.add(row.of(contender));
        }
      }
      // The contenders take turns, so that a slow spell of the machine does not fall on one alone.
      for (int fork = 0; fork < forks; fork++) {
        List<Row.Cell> again = new ArrayList<>();
        for (Row.Cell cell : cells) {
          if (measure(cell) && judged.contains(Work.of(cell))) {
            again.add(cell);
          }
        }
        cells = again;
      }
      Input input = row.job().input();
      if (rows.subList(rows.indexOf(row) + 1, rows.size()).stream()
          .noneMatch(later -> later.job().input() == input)) {
        lab.discard(input);
      }
    }
    return results;
  }

  private boolean measure(Row.Cell cell) throws InterruptedException {
    Job job = cell.row().job();
    try {
      for (Sample sample : lab.run(job, cell.contender())) {
        results.add(job, cell.contender(), sample.metric(), sample.value());
      }
      progress(cell, results.has(cell) ? summary(cell) : "no figure");
      return true;
    } catch (IOException | RunnerException e) {
      e.printStackTrace();
      results.fail(cell);
      progress(cell, "FAILED");
      return false;
    }
  }

  private String summary(Row.Cell cell) {
    double[] samples = results.samples(cell);
    return "%s %s (%s to %s)"
        .formatted(
            Results.format(results.figure(cell)),
            cell.row().unit().symbol(),
            Results.format(samples[0]),
            Results.format(samples[samples.length - 1]));
  }

  private void progress(Row.Cell cell, String outcome) {
    long seconds = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start);
    System.err.printf(
        "%4d s  %-26s %-14s %s%n", seconds, cell.row().id(), cell.contender().id(), outcome);
  }
}
