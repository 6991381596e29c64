package ptypes.benchmarks.store.plan;

import ptypes.benchmarks.store.data.Dataset;

/** A table to work on, and its size in a full run. */
public enum Input {
  NUMBERS(Dataset.NUMBERS, 1_000_000),
  MANY_NUMBERS(Dataset.NUMBERS, 10_000_000),
  AGENTS(Dataset.AGENTS, 1_000_000),
  RECORDS(Dataset.RECORDS, 100_000),
  FEW_RECORDS(Dataset.RECORDS, 1_000),
  MANY_RECORDS(Dataset.RECORDS, 5_000_000),
  SERVED_NUMBERS(Dataset.NUMBERS, 1_000_000),
  LIGHT_NUMBERS(Dataset.NUMBERS, 1_000_000),
  LADEN_NUMBERS(Dataset.LADEN_NUMBERS, 1_000_000),
  COLD_NUMBERS(Dataset.NUMBERS, 10_000_000),
  COLD_RECORDS(Dataset.SERIAL_RECORDS, 2_000_000),
  VISITS(Dataset.VISITS, 500_000),
  MANY_VISITS(Dataset.VISITS, 5_000_000),
  CLEARED_VISITS(Dataset.VISITS, 2_000_000);

  /** How many times smaller the tables of a quick run are. */
  public static final int QUICK_DIVISOR = 50;

  private final Dataset dataset;
  private final int entries;

  Input(Dataset dataset, int entries) {
    this.dataset = dataset;
    this.entries = entries;
  }

  public Dataset dataset() {
    return dataset;
  }

  public int entries(boolean quick) {
    return quick ? entries / QUICK_DIVISOR : entries;
  }
}
