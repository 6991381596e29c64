package ptypes.mmap.heap;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import ptypes.api.StorageStats;
import ptypes.api.heap.Heap;
import ptypes.api.heap.Pin;
import ptypes.api.heap.Space;
import ptypes.mmap.disk.Disks;
import ptypes.mmap.disk.Failures;
import ptypes.mmap.file.StoreFile;
import ptypes.mmap.format.CommitRecord;
import ptypes.mmap.format.Page;
import ptypes.mmap.heap.Readers.Reader;
import ptypes.mmap.pager.Snapshot;

/**
 * What every open heap does: hands out snapshots, and keeps the file mapped until the last of their
 * readers has left, even after {@link #close}.
 */
abstract sealed class MappedHeap implements Heap permits WritableHeap, ReadOnlyHeap {
  final StoreFile file;
  final Readers readers = new Readers();
  final Disks disks;
  volatile boolean closed;

  /** Set once closing has got so far that only readers keep the file open. */
  private boolean draining;

  private boolean released;
  private List<? extends Closeable> lastPins = List.of();

  MappedHeap(StoreFile file, Disks disks) {
    this.file = file;
    this.disks = disks;
  }

  /** Returns the commit that a new reader gets. */
  abstract Snapshot visible();

  @Override
  public final MappedSpace beginRead() {
    return enter(null, false).space;
  }

  /** Begins a transaction on a commit that a pin holds. */
  final Space beginRead(Snapshot pinned) {
    return enter(pinned, false).space;
  }

  @Override
  public final Pin pin() {
    Reading reading = enter(null, true);
    try {
      return new MappedPin(reading);
    } catch (Error e) {
      reading.close();
      throw e;
    }
  }

  /** Holds the {@link #visible} commit, unless another is given, for a transaction or a pin. */
  Reading enter(@Nullable Snapshot pinned, boolean isPin) {
    checkOpen();
    Snapshot snapshot = pinned == null ? visible() : pinned;
    Reader reader = readers.enter(snapshot.version(), isPin);
    try {
      // The writer publishes a version and then looks for pins; we pin and then look at the
      // version. So if it is unchanged, the writer will see the pin. The same goes for closing.
      while (pinned == null && !visible().equals(snapshot)) {
        snapshot = visible();
        reader.pin = snapshot.version() + 1;
      }
      checkOpen();
      return new Reading(this, snapshot, reader);
    } catch (RuntimeException | Error e) {
      dismiss(reader);
      throw e;
    }
  }

  void leave(Reader reader, Snapshot snapshot) {
    dismiss(reader);
  }

  private void dismiss(Reader reader) {
    readers.leave(reader);
    if (closed) {
      releaseIfIdle();
    }
  }

  final void checkOpen() {
    if (closed) {
      throw closedException();
    }
  }

  final IllegalStateException closedException() {
    return new IllegalStateException("The storage of " + file.path() + " is closed");
  }

  /** Marks the heap as closed, and ends the readers that cannot be in the middle of an access. */
  final void stopReaders() {
    closed = true;
    for (Reader reader : readers.open()) {
      Thread thread = reader.since() == 0 ? null : reader.thread();
      if (Thread.currentThread().equals(thread) && reader.views != null) {
        reader.views.endAll();
      }
      if (readers.isPin(reader)
          || (thread != null && (thread.equals(Thread.currentThread()) || !thread.isAlive()))) {
        readers.leave(reader);
      }
    }
  }

  /** Closes the file, and {@code pins} after it, as soon as no reader is left. */
  final synchronized void drain(List<? extends Closeable> pins) {
    draining = true;
    lastPins = pins;
    releaseIfIdle();
  }

  private synchronized void releaseIfIdle() {
    if (draining && !released && readers.isEmpty()) {
      released = true;
      try {
        try {
          file.close();
        } finally {
          for (Closeable pin : lastPins) {
            pin.close();
          }
        }
      } catch (IOException e) {
        throw Failures.of("close", file.path(), e);
      }
    }
  }

  @Override
  public final void backup(Path target) {
    try (MappedSpace space = beginRead()) {
      Copies.backup(disks, file, space.snapshot(), target);
    }
  }

  @Override
  public final StorageStats stats() {
    int count = 0;
    long age = 0;
    Thread oldest = null;
    for (Reader reader : readers.open()) {
      long since = reader.since();
      long open = System.nanoTime() - since;
      count += since == 0 ? 0 : 1;
      if (since != 0 && open >= age) {
        age = open;
        oldest = reader.thread();
      }
    }
    try (MappedSpace space = beginRead()) {
      return stats(space, space.snapshot().record(), count, age, oldest);
    }
  }

  private Stats stats(
      Space space, CommitRecord record, int count, long age, @Nullable Thread oldest) {
    long length = file.length();
    return new Stats(
        record.version(),
        length,
        space.usedBytes(),
        length - Page.start(Page.FIRST + record.livePages()),
        count,
        Duration.ofNanos(age),
        Optional.ofNullable(oldest));
  }

  private record Stats(
      long commits,
      long fileBytes,
      long usedBytes,
      long freeBytes,
      int readers,
      Duration oldestReaderAge,
      Optional<Thread> oldestReaderThread)
      implements StorageStats {}
}
