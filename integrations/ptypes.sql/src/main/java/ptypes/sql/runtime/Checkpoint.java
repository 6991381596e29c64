package ptypes.sql.runtime;

import java.lang.ref.SoftReference;
import java.util.concurrent.CancellationException;

/** Where a running statement finds that it has been cancelled, or is about to fill the heap. */
public final class Checkpoint {
  private static final long MAX_RESERVE = 16 << 20;
  private static final double NEARLY_FULL = 0.85;

  /**
   * The JVM frees this before it fails anyone's allocation. The statement then gives up, and the
   * program's other threads live on the reserve until its rows have been collected.
   */
  private static volatile SoftReference<byte[]> reserve = new SoftReference<>(null);

  private static volatile boolean isHeld;

  private Checkpoint() {}

  /**
   * Returns true, so that it can be the condition of a filter.
   *
   * @throws CancellationException if the thread has been interrupted
   * @throws OutOfMemoryError if the heap is nearly full
   */
  public static boolean pass() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
    if (reserve.get() == null) {
      Runtime jvm = Runtime.getRuntime();
      // The JVM also frees one that nobody has asked for in a while.
      if (jvm.totalMemory() - jvm.freeMemory() > NEARLY_FULL * jvm.maxMemory() && isHeld) {
        isHeld = false;
        throw new OutOfMemoryError("Java heap space");
      }
      reserve = new SoftReference<>(new byte[(int) Math.min(MAX_RESERVE, jvm.maxMemory() / 32)]);
      isHeld = true;
    }
    return true;
  }

  /** Forgets a reserve that was freed before this statement, which is not to blame for that. */
  public static void begin() {
    if (reserve.get() == null) {
      isHeld = false;
    }
  }
}
