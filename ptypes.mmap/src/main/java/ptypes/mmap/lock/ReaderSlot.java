package ptypes.mmap.lock;

import java.io.Closeable;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.channels.FileLock;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import ptypes.api.StorageLockedException;
import ptypes.mmap.disk.DiskFullException;
import ptypes.mmap.lock.LockFile.Use;

/**
 * A read-only storage's entry in the side file. Its pins keep the writer from reusing pages, for as
 * long as the slot's lock shows that its owner lives.
 */
public final class ReaderSlot implements Closeable {
  /** Stands for no version. */
  public static final long NONE = -1;

  private final LockFile file;
  private final FileLock lock;
  private final long slot;

  private ReaderSlot(LockFile file, FileLock lock, long slot) {
    this.file = file;
    this.lock = lock;
    this.slot = slot;
  }

  /**
   * Takes a slot for the store at a real path, with every version pinned. Returns null if this user
   * may not write the side file.
   */
  public static @Nullable ReaderSlot acquire(Path store) throws IOException {
    LockFile file;
    try {
      // A side file from a user who may only read would belong to that user, and shut writers out.
      file = LockFile.open(store, Files.isWritable(store) ? Use.CREATE : Use.WRITE);
    } catch (FileSystemException | FileNotFoundException | DiskFullException _) {
      return null;
    }
    if (!file.isWritable()) {
      file.close();
      return null;
    }
    ReaderSlot slot = claim(file, 0);
    if (slot == null) {
      throw new StorageLockedException(store + " is being compacted. Open it when that has ended");
    }
    return slot;
  }

  /** Takes over one use of {@code file}. Returns null if readers are excluded. */
  static @Nullable ReaderSlot claim(LockFile file, long from) throws IOException {
    ReaderSlot claimed = null;
    boolean counted = false;
    try {
      counted = file.readers.add();
      for (long slot = from; counted && claimed == null; slot++) {
        file.addSlots(slot + 1);
        FileLock lock = file.tryLock(LockFile.FIRST_SLOT + slot, false);
        if (lock != null) {
          claimed = new ReaderSlot(file, lock, slot);
          claimed.pinOne(NONE);
          claimed.pinOnwards(0);
        }
      }
      return claimed;
    } finally {
      if (claimed == null) {
        if (counted) {
          file.readers.remove();
        }
        file.close();
      }
    }
  }

  /** Takes a further slot for the same storage, with nothing pinned. */
  public ReaderSlot another() throws IOException {
    ReaderSlot next = Objects.requireNonNull(claim(file.share(), slot + 1));
    next.pinOnwards(NONE);
    return next;
  }

  /**
   * Pins one version alone. The writer reads this word last, so it never misses a version that
   * passes here from {@link #pinOnwards}.
   */
  public void pinOne(long version) {
    file.set(LockFile.pinOfOne(slot), version + 1);
  }

  /** Pins a version and all that follow it. */
  public void pinOnwards(long version) {
    file.set(LockFile.pinOnwards(slot), version + 1);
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
      pinOne(NONE);
      pinOnwards(NONE);
      lock.release();
      file.readers.remove();
    } finally {
      file.close();
    }
  }
}
