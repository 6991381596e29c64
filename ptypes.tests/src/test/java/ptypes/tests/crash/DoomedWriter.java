package ptypes.tests.crash;

import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import ptypes.api.Durability;
import ptypes.api.Storage;
import ptypes.tests.support.WatchedDisks;

/**
 * A process that carries a {@link History} on in several threads, collects and vacuums, until it is
 * killed. It prints the number of each change once that is acknowledged, and {@link #NOW} when it
 * has got to the place where it is to die.
 */
final class DoomedWriter {
  static final int THREADS = 3;
  static final String NOW = "now";

  private static final int BUFFER_PAGES = 8;
  private static final int COMMITS_EACH = 4;
  private static final Set<String> CHANGES =
      Set.of("write", "writeMapped", "grow", "shrink", "flush", "replace", "flushFolder");

  /** What the process is doing. Commits go on during a collection and a vacuum. */
  enum Phase {
    RECOVERING(12),
    COMMITTING(300),
    COLLECTING(40),
    VACUUMING(200),
    CLOSING(5),
    COMPACTING(40);

    /** About how often the file changes in it. */
    final int changes;

    Phase(int changes) {
      this.changes = changes;
    }
  }

  private final History history;
  private final Phase fatalPhase;
  private final AtomicInteger changesToLive;
  private volatile Phase phase = Phase.RECOVERING;

  private DoomedWriter(History history, Phase fatalPhase, int changesToLive) {
    this.history = history;
    this.fatalPhase = fatalPhase;
    this.changesToLive = new AtomicInteger(changesToLive);
  }

  /** Takes the path, the durability, the seed, the fatal phase, and the changes to make in it. */
  static void main(String[] arguments) throws InterruptedException {
    Thread.setDefaultUncaughtExceptionHandler(
        (_, failure) -> {
          failure.printStackTrace();
          Runtime.getRuntime().halt(1);
        });
    DoomedWriter writer =
        new DoomedWriter(
            new History(Long.parseLong(arguments[2])),
            Phase.valueOf(arguments[3]),
            Integer.parseInt(arguments[4]));
    Storage.Builder builder =
        WatchedDisks.intercepted(Path.of(arguments[0]), BUFFER_PAGES, writer::intercept)
            .stepper(new EagerCollector(() -> {}))
            .durability(Durability.valueOf(arguments[1]));
    // The stream fails once the test has gone, so that this process never outlives it.
    do {
      writer.live(builder);
    } while (!System.out.checkError());
  }

  /** Holds the one thread at its place. The kill finds the others wherever they have got to. */
  private Object intercept(String method, WatchedDisks.Call real) throws Throwable {
    if (phase == fatalPhase && CHANGES.contains(method) && changesToLive.getAndDecrement() == 0) {
      awaitKill();
    }
    return real.make();
  }

  private static synchronized void awaitKill() {
    IO.println(NOW);
    IO.readln(); // It returns only if the test has gone.
    Runtime.getRuntime().halt(1);
  }

  private void live(Storage.Builder builder) throws InterruptedException {
    phase = Phase.RECOVERING;
    try (Storage<Shop> storage = builder.open(Shop.class)) {
      if (fatalPhase == Phase.RECOVERING) {
        awaitKill(); // There was less to recover than expected.
      }
      commitBeside(storage, Phase.COLLECTING, storage::collectGarbage);
      commitBeside(storage, Phase.VACUUMING, storage::vacuum);
      commitBeside(storage, Phase.COMMITTING, () -> {});
      phase = Phase.CLOSING;
    }
    if (fatalPhase == Phase.COMPACTING) {
      phase = Phase.COMPACTING;
      builder.compact();
    }
  }

  private void commitBeside(Storage<Shop> storage, Phase upkeep, Runnable work)
      throws InterruptedException {
    phase = Phase.COMMITTING;
    Thread[] committers = new Thread[THREADS];
    for (int i = 0; i < THREADS; i++) {
      committers[i] =
          Thread.ofPlatform()
              .start(
                  () -> {
                    for (int commit = 0; commit < COMMITS_EACH; commit++) {
                      IO.println(storage.writeAndGet(history::advance));
                    }
                  });
    }
    phase = upkeep;
    work.run();
    phase = Phase.COMMITTING;
    for (Thread committer : committers) {
      committer.join();
    }
  }
}
