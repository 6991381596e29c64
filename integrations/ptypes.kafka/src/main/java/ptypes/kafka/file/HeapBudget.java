package ptypes.kafka.file;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/** Keeps the buffers of all the stores in this JVM within an eighth of its heap. */
final class HeapBudget {
  static final long LIMIT = Runtime.getRuntime().maxMemory() / 8;

  /** Smaller changes are not worth a write to the total, which all threads share. */
  private static final long GRAIN = 4096;

  private static final Set<HeapBudget> SHARES = ConcurrentHashMap.newKeySet();
  private static final AtomicLong TOTAL = new AtomicLong();

  private final Runnable shrink;
  private volatile long used;

  /** Opens one store's share. Any thread may call {@code shrink} to have it give some back. */
  HeapBudget(Runnable shrink) {
    this.shrink = shrink;
  }

  /** Notes what the store takes. One thread at a time. */
  void use(long bytes) {
    if (bytes < used || bytes >= used + GRAIN) {
      TOTAL.addAndGet(bytes - used);
      used = bytes;
      if (bytes == 0) {
        SHARES.remove(this);
      } else {
        SHARES.add(this);
      }
    }
  }

  /** Shrinks the largest buffers until all fit. The caller must not have any store locked. */
  static void enforce() {
    while (TOTAL.get() > LIMIT) {
      HeapBudget largest = null;
      for (HeapBudget share : SHARES) {
        largest = largest == null || share.used > largest.used ? share : largest;
      }
      if (largest != null) {
        largest.shrink.run();
      }
    }
  }
}
