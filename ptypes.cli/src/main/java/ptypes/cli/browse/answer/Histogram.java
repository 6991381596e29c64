package ptypes.cli.browse.answer;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ptypes.cli.value.Scalars;

/** Counts values in bins of equal width, whose edges are round and can be given to a filter. */
final class Histogram {
  private static final int MAX_BINS = 20;

  /** Below this share of the values' size, a double cannot tell the edges of bins apart. */
  private static final double RESOLUTION = 1e-12;

  private Histogram() {}

  /**
   * Returns {@code min}, {@code max}, {@code counts}, and the {@code edges} between the bins, each
   * of which belongs to the bin after it. Returns null if the values make no histogram.
   */
  static @Nullable Answer of(List<Object> values, Comparator<Object> order) {
    Axis axis = Axis.of(values.getFirst());
    if (axis == null) {
      return null;
    }
    List<Object> finite =
        values.stream()
            .filter(value -> Double.isFinite(axis.placeOf().applyAsDouble(value)))
            .sorted(order)
            .toList();
    if (finite.isEmpty()) {
      return null;
    }
    double low = axis.placeOf().applyAsDouble(finite.getFirst());
    double high = axis.placeOf().applyAsDouble(finite.getLast());
    double least = high / MAX_BINS - low / MAX_BINS;
    if (least <= RESOLUTION * Math.max(Math.abs(low), Math.abs(high))) {
      return null;
    }
    BigDecimal width = axis.roundUp(least);
    BigDecimal edge = BigDecimal.valueOf(low).divide(width, 0, RoundingMode.FLOOR).multiply(width);
    List<String> edges = new ArrayList<>();
    List<Integer> counts = new ArrayList<>();
    int inBin = 0;
    edge = edge.add(width);
    for (Object value : finite) {
      while (axis.placeOf().applyAsDouble(value) >= edge.doubleValue()) {
        edges.add(String.valueOf(axis.valueAt().apply(edge)));
        counts.add(inBin);
        inBin = 0;
        edge = edge.add(width);
      }
      inBin++;
    }
    counts.add(inBin);
    return new Answer()
        .with("min", Scalars.text(finite.getFirst()))
        .with("max", Scalars.text(finite.getLast()))
        .with("edges", edges)
        .with("counts", counts);
  }
}
