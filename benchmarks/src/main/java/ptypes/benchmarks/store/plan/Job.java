package ptypes.benchmarks.store.plan;

import ptypes.benchmarks.store.table.Place;

/** Work for one JVM, which gives samples of one or more metrics. Rows may share a job. */
public sealed interface Job {
  Input input();

  /** A JMH benchmark, on a table that is loaded already. */
  record Steady(
      Class<?> type,
      String method,
      Input input,
      Place.Commits commits,
      int threads,
      boolean crowded)
      implements Job {
    /** The time for an operation, over all threads together. */
    public static final String NANOS = "nanos";

    /** The bytes that an operation allocates. */
    public static final String ALLOCATED = "gc.alloc.rate.norm";

    static Steady of(Class<?> type, String method, Input input) {
      return new Steady(type, method, input, Place.Commits.BULK, 1, /* crowded= */ false);
    }

    Steady committing(Place.Commits how) {
      return new Steady(type, method, input, how, threads, crowded);
    }

    Steady inThreads(int count) {
      return new Steady(type, method, input, commits, count, crowded);
    }

    Steady inCrowd() {
      return new Steady(type, method, input, commits, threads, /* crowded= */ true);
    }
  }

  /** The first get of new JVMs, on a table that is loaded already. */
  record Opening(Input input) implements Job {}

  /** A main class that loads a table of its own, with the given {@code -Xmx}. */
  record Loading(Class<?> main, Input input, String heap) implements Job {}

  /** A main class of the package {@code server}, which times each of its operations. */
  record Serving(Class<?> main, Input input, Place.Commits commits, int threads) implements Job {}
}
