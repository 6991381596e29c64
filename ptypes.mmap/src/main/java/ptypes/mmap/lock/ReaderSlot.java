package ptypes.mmap.lock;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileLock;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import ptypes.api.StorageLockedException;

/**
 * A read-only storage's entry in the side file. A pin there keeps the writer from reusing the pages
 * of that version and all later ones, for as long as the slot's lock shows that its owner lives.
 */
public final class ReaderSlot implements Closeable {
  private final LockFile file;
  private final FileLock lock;
  private final long pin;

  private ReaderSlot(LockFile file, FileLock lock, long slot) {
    this.file = file;
    this.lock = lock;
    this.pin = LockFile.pin(slot);
  }

  /** Takes a slot for the store at a real path, with every version pinned. */
  public static ReaderSlot acquire(Path store) throws IOException {
    ReaderSlot slot = claim(LockFile.open(store));
    if (slot == null) {
      throw new StorageLockedException(store + " is being compacted. Open it when that has ended");
    }
    return slot;
  }

  /** Takes over one use of {@code file}. Returns null if readers are excluded. */
  static @Nullable ReaderSlot claim(LockFile file) throws IOException {
    ReaderSlot claimed = null;
    boolean counted = false;
    try {
      counted = file.addReader();
      for (long slot = 0; counted && claimed == null; slot++) {
        file.addSlots(slot + 1);
        FileLock lock = file.tryLock(LockFile.FIRST_SLOT + slot, false);
        if (lock != null) {
          claimed = new ReaderSlot(file, lock, slot);
          claimed.pin(0);
        }
      }
      return claimed;
    } finally {
      if (claimed == null) {
        if (counted) {
          file.removeReader();
        }
        file.close();
      }
    }
  }

  public void pin(long version) {
    file.set(pin, version + 1);
  }

  public void unpin() {
    file.set(pin, 0);
  }

  /** Returns a number that changes after each change of {@link #publishedVersion}. */
  public long stamp() {
    return file.get(LockFile.STAMP);
  }

  /** Returns the last commit of the last writer, which a crash may have left out of date. */
  public long publishedVersion() {
    return file.get(LockFile.VERSION);
  }

  /** Returns whether a living writer vouches for {@link #publishedVersion}. */
  public boolean hasWriter() throws IOException {
    // Under the monitor, or another reader's test in this JVM would look like a writer.
    synchronized (file) {
      try (FileLock free = file.tryLock(LockFile.WRITER_READY, true)) {
        return free == null;
      }
    }
  }

  @Override
  public void close() throws IOException {
    try {
      unpin();
      lock.release();
      file.removeReader();
    } finally {
      file.close();
    }
  }
}
