package ptypes.benchmarks.store.plan;

import java.util.List;

/** What one of our figures should reach. */
public sealed interface Target {
  Row.Cell ours();

  /** Returns the cells that must be measured to judge it. */
  List<Row.Cell> cells();

  /** The other figure, divided by ours, is at least {@code ratio}. */
  record Ratio(Row.Cell ours, Row.Cell other, double ratio) implements Target {
    @Override
    public List<Row.Cell> cells() {
      return List.of(ours, other);
    }
  }

  /** Our figure is below {@code limit}, in its row's unit. */
  record Below(Row.Cell ours, double limit) implements Target {
    @Override
    public List<Row.Cell> cells() {
      return List.of(ours);
    }
  }
}
