package ptypes.tests.threads;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.function.Executable;

/** Threads whose failures fail the test, and that cannot hang it. */
final class Tasks {
  private static final long TIMEOUT_SECONDS = 60;

  private final Thread.Builder builder;
  private final List<CompletableFuture<Void>> outcomes = new ArrayList<>();

  private Tasks(Thread.Builder builder) {
    this.builder = builder;
  }

  static Tasks platform() {
    return new Tasks(Thread.ofPlatform().daemon());
  }

  static Tasks virtual() {
    return new Tasks(Thread.ofVirtual());
  }

  /** Runs a task to its end on a thread of its own, and returns that thread, which has died. */
  static Thread elsewhere(Executable task) throws Exception {
    Tasks tasks = platform();
    Thread thread = tasks.start(task);
    tasks.finish();
    thread.join();
    return thread;
  }

  static void await(BooleanSupplier condition) throws InterruptedException {
    long start = System.nanoTime();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - start > TimeUnit.SECONDS.toNanos(TIMEOUT_SECONDS)) {
        throw new AssertionError("The condition never came true");
      }
      Thread.sleep(1);
    }
  }

  static void awaitParked(Thread thread) throws InterruptedException {
    await(
        () ->
            thread.getState() == Thread.State.WAITING
                || thread.getState() == Thread.State.TIMED_WAITING);
  }

  Thread start(Executable task) {
    CompletableFuture<Void> outcome = new CompletableFuture<>();
    outcomes.add(outcome);
    return builder.start(
        () -> {
          try {
            task.execute();
            outcome.complete(null);
          } catch (Throwable e) {
            outcome.completeExceptionally(e);
          }
        });
  }

  /** Waits for every task, and throws if one has failed. */
  void finish() throws Exception {
    for (CompletableFuture<Void> outcome : outcomes) {
      outcome.get(TIMEOUT_SECONDS, TimeUnit.SECONDS);
    }
  }
}
