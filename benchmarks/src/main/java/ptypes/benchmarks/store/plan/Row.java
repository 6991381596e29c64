package ptypes.benchmarks.store.plan;

import java.util.List;
import ptypes.benchmarks.store.contender.Contender;

/** One line of the table: a metric of a job, for some of the contenders. */
public record Row(
    String id, String title, Unit unit, Job job, String metric, List<Contender> contenders) {
  public Cell of(Contender contender) {
    return new Cell(this, contender);
  }

  /** Returns the row of another metric of the same job. */
  public Row showing(String otherMetric, Unit otherUnit) {
    return new Row(id, title, otherUnit, job, otherMetric, contenders);
  }

  /** One figure of the table. */
  public record Cell(Row row, Contender contender) {}
}
