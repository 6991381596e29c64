package ptypes.benchmarks.store.data;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Draws ranks from zero up, each with a chance in proportion to {@code 1 / (rank + 1)^skew}. */
public final class Zipfian {
  private final double[] cumulative;

  public Zipfian(int ranks, double skew) {
    cumulative = new double[ranks];
    Arrays.setAll(cumulative, rank -> Math.pow(rank + 1, -skew));
    Arrays.parallelPrefix(cumulative, Double::sum);
  }

  public int next(SplittableRandom random) {
    double point = random.nextDouble(cumulative[cumulative.length - 1]);
    int found = Arrays.binarySearch(cumulative, point);
    return found < 0 ? -found - 1 : found + 1;
  }
}
