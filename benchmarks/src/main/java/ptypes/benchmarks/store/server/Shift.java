package ptypes.benchmarks.store.server;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import ptypes.benchmarks.store.child.Assignment;
import ptypes.benchmarks.store.data.Data;
import ptypes.benchmarks.store.table.Place;
import ptypes.benchmarks.store.table.Tables;

/** What a server's JVM is to work on, in how many threads, and for how long. */
public record Shift(Assignment assignment, Place.Commits commits, int threads, Duration length) {
  /** One request for a random key of the numbers. */
  interface Request {
    void serve(long key) throws Exception;
  }

  static Shift parse(String[] args) {
    return new Shift(
        Assignment.parse(args),
        Place.Commits.valueOf(args[args.length - 3]),
        Integer.parseInt(args[args.length - 2]),
        Duration.parse(args[args.length - 1]));
  }

  public List<String> arguments() {
    List<String> arguments = new ArrayList<>(assignment.arguments());
    arguments.addAll(List.of(commits.name(), Integer.toString(threads), length.toString()));
    return arguments;
  }

  Tables tables() {
    return assignment.contender().tables();
  }

  Place place() {
    return new Place(assignment.folder(), assignment.entries(), commits);
  }

  /** Has every thread serve requests without a pause: first to warm up, and then for the length. */
  void measure(Request request) throws Exception {
    try (ExecutorService pool = Executors.newFixedThreadPool(threads)) {
      Latencies _ = serve(pool, request, length.multipliedBy(3).dividedBy(4));
      long start = System.nanoTime();
      serve(pool, request, length).report(System.nanoTime() - start);
    }
  }

  private Latencies serve(ExecutorService pool, Request request, Duration time) throws Exception {
    long end = System.nanoTime() + time.toNanos();
    List<Callable<Latencies>> clients = new ArrayList<>();
    for (int thread = 0; thread < threads; thread++) {
      SplittableRandom random = new SplittableRandom(time.toNanos() + thread);
      clients.add(() -> serveUntil(end, request, random));
    }
    Latencies all = new Latencies();
    for (Future<Latencies> client : pool.invokeAll(clients)) {
      all.addAll(client.get());
    }
    return all;
  }

  private Latencies serveUntil(long end, Request request, SplittableRandom random)
      throws Exception {
    Latencies latencies = new Latencies();
    for (long before = System.nanoTime(); before - end < 0; ) {
      request.serve(Data.key(random.nextInt(assignment.entries())));
      long after = System.nanoTime();
      latencies.add(after - before);
      before = after;
    }
    return latencies;
  }
}
