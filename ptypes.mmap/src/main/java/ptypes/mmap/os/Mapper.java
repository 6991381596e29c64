package ptypes.mmap.os;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.reflect.UndeclaredThrowableException;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Maps files on behalf of threads that may be interrupted.
 *
 * <p>An interrupt closes a {@link FileChannel} and drops its locks, even if the flag was set before
 * the call. So channels are used on a thread that nobody can interrupt.
 */
public final class Mapper {
  private Mapper() {}

  /**
   * Maps part of a file. Like {@link FileChannel#map}, it extends a writable file that is too
   * short.
   *
   * @param arena shared or automatic, because another thread does the mapping
   */
  public static MemorySegment map(
      FileChannel channel, FileChannel.MapMode mode, long offset, long length, Arena arena)
      throws IOException {
    // Not a lambda: the first one in a JVM would add milliseconds to opening a store.
    return uninterruptibly(
        new IoCall<MemorySegment>() {
          @Override
          public MemorySegment call() throws IOException {
            return channel.map(mode, offset, length, arena);
          }
        });
  }

  /**
   * Runs a call on a new thread and waits for it, whatever interrupts arrive. The caller keeps its
   * interrupt flag, and gets the call's own result or exception.
   */
  public static <T extends @Nullable Object> T uninterruptibly(IoCall<T> call) throws IOException {
    Worker<T> worker = new Worker<>(call);
    worker.start();
    boolean interrupted = false;
    while (worker.isAlive()) {
      try {
        worker.join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    return worker.outcome();
  }

  private static final class Worker<T extends @Nullable Object> extends Thread {
    private final IoCall<T> call;
    private @Nullable T result;
    private @Nullable Throwable failure;

    Worker(IoCall<T> call) {
      super(null, null, "ptypes-io", 0, false);
      this.call = call;
      setDaemon(true);
    }

    @Override
    public void run() {
      try {
        result = call.call();
      } catch (Throwable e) {
        failure = e;
      }
    }

    /** Does nothing, since containers interrupt whole thread groups. */
    @Override
    public void interrupt() {}

    @SuppressWarnings("NullAway") // The result is null only if the call returned null.
    T outcome() throws IOException {
      if (failure == null) {
        return result;
      }
      appendCurrentStack(failure);
      if (failure instanceof IOException e) {
        throw e;
      } else if (failure instanceof RuntimeException e) {
        throw e;
      } else if (failure instanceof Error e) {
        throw e;
      }
      throw new UndeclaredThrowableException(failure);
    }

    /** Makes the trace show who asked, which the worker's own frames do not. */
    private static void appendCurrentStack(Throwable failure) {
      StackTraceElement[] worker = failure.getStackTrace();
      StackTraceElement[] caller = new Throwable().getStackTrace();
      StackTraceElement[] both = Arrays.copyOf(worker, worker.length + caller.length);
      System.arraycopy(caller, 0, both, worker.length, caller.length);
      failure.setStackTrace(both);
    }
  }
}
