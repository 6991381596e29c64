package ptypes.mmap.lock;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileLock;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import ptypes.api.StorageLockedException;

/** The right to write a store, and the writer's line to readers in other processes. */
public final class WriterLock implements Closeable {
  private static final long POLL_NANOS = 2_000_000;

  private final Path store;
  private final LockFile file;
  private final List<FileLock> locks = new ArrayList<>();

  private WriterLock(Path store, LockFile file) {
    this.store = store;
    this.file = file;
  }

  /** Takes the lock of the store at a real path. */
  public static WriterLock acquire(Path store, Duration timeout) throws IOException {
    WriterLock lock = new WriterLock(store, LockFile.open(store));
    try {
      if (lock.take(LockFile.WRITER, timeout)) {
        return lock;
      }
      throw new StorageLockedException(
          store
              + " is open for writing in this process or another. Close it there, open it with"
              + " readOnly(), or wait for it with "
              + (timeout.isZero() ? "lockTimeout(...)" : "a longer lockTimeout than " + timeout));
    } catch (IOException | RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  /** Polls, because an interrupt of a blocking lock would close the file and drop its locks. */
  private boolean take(long position, Duration timeout) throws IOException {
    long patience = TimeUnit.NANOSECONDS.convert(timeout);
    long start = System.nanoTime();
    boolean interrupted = false;
    FileLock lock;
    while ((lock = file.tryLock(position, false)) == null && System.nanoTime() - start < patience) {
      interrupted |= Thread.interrupted();
      LockSupport.parkNanos(POLL_NANOS);
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    return lock != null && locks.add(lock);
  }

  /** Keeps readers out as well, so that the file can be replaced. */
  public void excludeReaders(Duration timeout) throws IOException {
    if (!take(LockFile.READERS, timeout)) {
      throw new StorageLockedException(
          store + " is open for reading in this process or another. Close it there first");
    }
  }

  /** Publishes the recovered version, and tells new readers that they need not recover it too. */
  public void announce(long version) throws IOException {
    publish(version);
    // A reader holds this byte for an instant to test it. Going without only costs readers time.
    take(LockFile.WRITER_READY, Duration.ofMillis(100));
  }

  public void publish(long version) {
    file.set(LockFile.VERSION, version);
    file.set(LockFile.STAMP, file.get(LockFile.STAMP) + 1);
  }

  /** Returns the oldest version that a living reader pins, or {@code Long.MAX_VALUE}. */
  public long oldestPin() throws IOException {
    long oldest = Long.MAX_VALUE;
    for (long slot = file.slotCount() - 1; slot >= 0; slot--) {
      long pin = file.get(LockFile.pin(slot));
      if (pin == 0) {
        continue;
      }
      try (FileLock abandoned = file.tryLock(LockFile.FIRST_SLOT + slot, false)) {
        if (abandoned == null) {
          oldest = Math.min(oldest, pin - 1);
        } else {
          file.set(LockFile.pin(slot), 0);
        }
      }
    }
    return oldest;
  }

  /** Returns a slot from which readers that outlive this lock are seen by the next writer. */
  public @Nullable ReaderSlot leaveReaderBehind() throws IOException {
    return ReaderSlot.claim(file.share());
  }

  @Override
  public void close() throws IOException {
    try {
      while (!locks.isEmpty()) {
        locks.removeLast().release();
      }
    } finally {
      file.close();
    }
  }
}
