package ptypes.benchmarks.store.plan;

/** How a figure is shown. Every figure is a cost, sampled in nanoseconds or in bytes. */
public enum Unit {
  NANOSECONDS("ns", 1),
  MICROSECONDS("µs", 1e3),
  MILLISECONDS("ms", 1e6),
  BYTES("bytes", 1),
  KIBIBYTES("KiB", 1 << 10),
  MEBIBYTES("MiB", 1 << 20);

  private final String symbol;
  private final double size;

  Unit(String symbol, double size) {
    this.symbol = symbol;
    this.size = size;
  }

  public String symbol() {
    return symbol;
  }

  public double convert(double sample) {
    return sample / size;
  }
}
