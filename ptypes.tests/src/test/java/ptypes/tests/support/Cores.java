package ptypes.tests.support;

import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;

/** Spreads independent rounds of a test over the machine. */
public final class Cores {
  /** More would need more heap than the tests have. */
  private static final int MAX_THREADS = 4;

  private Cores() {}

  /** One round. */
  public interface Round {
    void run() throws Exception;
  }

  /** Runs rounds on each core for as long as the condition holds and none has failed. */
  public static void repeatWhile(BooleanSupplier condition, Round round)
      throws InterruptedException, ExecutionException {
    int threads = Math.min(Runtime.getRuntime().availableProcessors(), MAX_THREADS);
    AtomicBoolean failed = new AtomicBoolean();
    Callable<Void> worker =
        () -> {
          try {
            while (!failed.get() && condition.getAsBoolean()) {
              round.run();
            }
            return null;
          } catch (Exception | Error e) {
            failed.set(true);
            throw e;
          }
        };
    try (var pool = Executors.newFixedThreadPool(threads)) {
      for (Future<Void> thread : pool.invokeAll(Collections.nCopies(threads, worker))) {
        thread.get();
      }
    }
  }
}
