package ptypes.cli.browse.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.LongConsumer;

/** Some of the rows that meet a set of conditions, as evenly taken as can be done quickly. */
public record Sample(List<Row> rows, Extent extent) {
  /** Which rows were taken. */
  public enum Extent {
    ALL,
    SPREAD,
    FIRST
  }

  private static final int SIZE = 1_000;

  /** Where only a scan finds the matches, so many rows are tried, and so many must match. */
  private static final int PROBES = 10_000;

  private static final int ENOUGH = 100;

  public static Sample of(Grid grid, List<Condition> conditions, Deadline deadline) {
    Selection matches = grid.select(conditions, null, deadline);
    List<Row> first = matches.page(0, SIZE + 1);
    if (first.size() <= SIZE) {
      return new Sample(first, Extent.ALL);
    } else if (matches.isDirect()) {
      return new Sample(spread(matches, SIZE), Extent.SPREAD);
    }
    Selection all = grid.select(List.of(), null, deadline);
    List<Row> hits = all.isDirect() ? spread(all, PROBES) : new ArrayList<>();
    hits.removeIf(row -> !Scan.passes(row, conditions, deadline));
    if (hits.size() < ENOUGH) {
      return new Sample(first.subList(0, SIZE), Extent.FIRST);
    }
    List<Row> some = new ArrayList<>();
    choose(hits.size(), SIZE, position -> some.add(hits.get((int) position)));
    return new Sample(some, Extent.SPREAD);
  }

  private static List<Row> spread(Selection selection, int wanted) {
    List<Row> rows = new ArrayList<>();
    choose(selection.count(), wanted, position -> rows.addAll(selection.page(position, 1)));
    return rows;
  }

  /**
   * Takes one position from each of many equal stretches. It is a random one, since data often has
   * a period, and the same one each time, so that the picture holds still.
   */
  private static void choose(long count, int wanted, LongConsumer take) {
    long stretches = Math.min(count, wanted);
    Random random = new Random(0);
    for (int i = 0; i < stretches; i++) {
      take.accept(random.nextLong(count * i / stretches, count * (i + 1) / stretches));
    }
  }
}
