package ptypes.mmap.lock;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileLock;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ptypes.api.StorageLockedException;
import ptypes.mmap.disk.Descriptor;
import ptypes.mmap.supply.Pinned;

/** The right to write a store, and the writer's line to readers in other processes. */
public final class WriterLock implements Closeable {

  private static final long ROLL_CALL_NANOS = 1_000_000;

  private final Path store;
  private final LockFile file;
  private final List<FileLock> locks = new ArrayList<>();
  private long lastRollCall = System.nanoTime() - 2 * ROLL_CALL_NANOS;

  private WriterLock(Path store, LockFile file) {
    this.store = store;
    this.file = file;
  }

  /** Creates the side file of a store that was just created, and so gets the same permissions. */
  public static void createSideFile(Path newStore) throws IOException {
    Descriptor.createIfAbsent(LockFile.pathOf(newStore));
  }

  /** Takes the lock of the store at a real path. */
  public static WriterLock acquire(Path store, Duration timeout) throws IOException {
    WriterLock lock = new WriterLock(store, LockFile.open(store, LockFile.Use.CREATE));
    try {
      if (lock.take(LockFile.WRITER, timeout)) {
        return lock;
      }
      throw new StorageLockedException(
          store
              + " is open for writing in this process or another, or for reading by a user who"
              + " cannot write its .lock file. Close it there, open it with readOnly(), or wait"
              + " for it with "
              + (timeout.isZero() ? "lockTimeout(...)" : "a longer lockTimeout than " + timeout));
    } catch (IOException | RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  private boolean take(long position, Duration timeout) throws IOException {
    Patience patience = new Patience(timeout);
    do {
      FileLock lock = file.tryLock(position, false);
      if (lock != null) {
        return locks.add(lock);
      }
    } while (patience.pause());
    return false;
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

  /** Adds the pins of living readers to {@code pinned}, and clears those of dead ones. */
  public void collectPins(Pinned pinned) throws IOException {
    // Testing a lock is a system call, which would double the cost of a small commit.
    boolean rollCall = file.slotCount() > 0 && System.nanoTime() - lastRollCall > ROLL_CALL_NANOS;
    lastRollCall = rollCall ? System.nanoTime() : lastRollCall;
    for (long slot = file.slotCount() - 1; slot >= 0; slot--) {
      long onwards = file.get(LockFile.pinOnwards(slot)) - 1;
      long one = file.get(LockFile.pinOfOne(slot)) - 1;
      if ((one != ReaderSlot.NONE || onwards != ReaderSlot.NONE)
          && !(rollCall && clearIfAbandoned(slot))) {
        if (one != ReaderSlot.NONE) {
          pinned.add(one);
        }
        if (onwards != ReaderSlot.NONE) {
          pinned.addFrom(onwards);
        }
      }
    }
  }

  private boolean clearIfAbandoned(long slot) throws IOException {
    try (FileLock abandoned = file.tryLock(LockFile.FIRST_SLOT + slot, false)) {
      if (abandoned != null) {
        file.set(LockFile.pinOfOne(slot), 0);
        file.set(LockFile.pinOnwards(slot), 0);
      }
      return abandoned != null;
    }
  }

  /** Pins a version that is still being read, in a slot that outlives this lock. */
  public @Nullable ReaderSlot leaveReaderBehind(long version) throws IOException {
    ReaderSlot slot = ReaderSlot.claim(file.share(), 0);
    if (slot != null) {
      slot.pinOne(version);
      slot.pinOnwards(ReaderSlot.NONE);
    }
    return slot;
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
