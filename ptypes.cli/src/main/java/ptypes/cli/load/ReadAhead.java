package ptypes.cli.load;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import ptypes.cli.console.Failure;

/** Passes rows from a thread that parses them to the caller's, with a bound on their memory. */
final class ReadAhead<T> {
  private static final int BATCH_BYTES = 1 << 17;
  private static final int WAITING_BYTES = 1 << 21;

  /** Rows in order. The last batch carries what ended the parsing, if that was a failure. */
  private record Batch<T>(List<T> rows, int weight, boolean last, @Nullable Throwable failure) {}

  private final ToIntFunction<T> scales;
  private final BlockingQueue<Batch<T>> batches = new LinkedBlockingQueue<>();
  private final Semaphore room = new Semaphore(WAITING_BYTES);
  private volatile boolean abandoned;

  // The parsing thread's own.
  private List<T> rows = new ArrayList<>();
  private int weight;

  private ReadAhead(ToIntFunction<T> scales) {
    this.scales = scales;
  }

  /** Hands {@code action} what {@code parser} yields, and throws what either throws first. */
  static <T> void run(Consumer<Consumer<T>> parser, ToIntFunction<T> scales, Consumer<T> action) {
    ReadAhead<T> pipe = new ReadAhead<>(scales);
    Thread.ofPlatform().name("ptypes-parser").daemon().start(() -> pipe.produce(parser));
    try {
      pipe.consume(action);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Failure("interrupted", e);
    } finally {
      pipe.abandoned = true;
      pipe.room.release(WAITING_BYTES);
    }
  }

  private void produce(Consumer<Consumer<T>> parser) {
    try {
      parser.accept(this::add);
      batches.add(new Batch<>(rows, 0, true, null));
    } catch (RuntimeException | Error e) {
      batches.add(new Batch<>(rows, 0, true, e));
    }
  }

  private void add(T row) {
    rows.add(row);
    weight += scales.applyAsInt(row);
    if (weight >= BATCH_BYTES) {
      int held = Math.min(weight, WAITING_BYTES);
      room.acquireUninterruptibly(held);
      if (abandoned) {
        throw new CancellationException();
      }
      batches.add(new Batch<>(rows, held, false, null));
      rows = new ArrayList<>(rows.size());
      weight = 0;
    }
  }

  private void consume(Consumer<T> action) throws InterruptedException {
    Batch<T> batch;
    do {
      batch = batches.take();
      batch.rows().forEach(action);
      room.release(batch.weight());
    } while (!batch.last());
    if (batch.failure() instanceof RuntimeException failure) {
      throw failure;
    }
    if (batch.failure() instanceof Error error) {
      throw error;
    }
  }
}
