package ptypes.benchmarks.store.server;

import ptypes.benchmarks.store.child.Assignment;

/** The times of one thread's operations, each to within 2%, in a fixed amount of memory. */
public final class Latencies {
  /** The time that passed, divided by the operations of all threads. */
  public static final String NANOS = "nanos";

  public static final String P999_NANOS = "p999";
  public static final String WORST_NANOS = "worst";

  /** A bucket is named by the highest bits of its times, and by how many bits follow those. */
  private static final int KEPT_BITS = 7;

  private final long[] counts = new long[Long.SIZE << KEPT_BITS];
  private long count;
  private long total;
  private long worst;

  void add(long nanos) {
    int dropped = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(nanos) - KEPT_BITS);
    counts[dropped << KEPT_BITS | (int) (nanos >>> dropped)]++;
    count++;
    total += nanos;
    worst = Math.max(worst, nanos);
  }

  void addAll(Latencies other) {
    for (int bucket = 0; bucket < counts.length; bucket++) {
      counts[bucket] += other.counts[bucket];
    }
    count += other.count;
    total += other.total;
    worst = Math.max(worst, other.worst);
  }

  long count() {
    return count;
  }

  long worst() {
    return worst;
  }

  /** Prints the figures of operations that followed one another. */
  void report() {
    report(total);
  }

  /** Prints the figures of operations that overlapped within {@code elapsed} nanoseconds. */
  void report(long elapsed) {
    Assignment.report(NANOS, (double) elapsed / count);
    Assignment.report(P999_NANOS, (double) notExceededBy(count - count / 1000));
    Assignment.report(WORST_NANOS, (double) worst);
  }

  private long notExceededBy(long operations) {
    int bucket = 0;
    for (long seen = counts[0]; seen < operations; seen += counts[bucket]) {
      bucket++;
    }
    long highBits = bucket & ((1 << KEPT_BITS) - 1);
    return Math.min(worst, ((highBits + 1) << (bucket >>> KEPT_BITS)) - 1);
  }
}
