package ptypes.benchmarks.store;

/** One measured value, in nanoseconds or in bytes. */
record Sample(String metric, double value) {}
