package ptypes.mmap.heap;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import ptypes.api.StorageException;
import ptypes.api.heap.Space;
import ptypes.mmap.disk.Disks;
import ptypes.mmap.disk.Failures;
import ptypes.mmap.format.CommitRecord;
import ptypes.mmap.heap.Readers.Reader;
import ptypes.mmap.lock.ReaderSlot;
import ptypes.mmap.pager.Recovery;
import ptypes.mmap.pager.Snapshot;
import ptypes.mmap.pager.StoreFile;

/** A heap that follows the commits of a writer elsewhere. */
final class ReadOnlyHeap extends MappedHeap {
  /** Null where the side file cannot be written; writers are then locked out instead. */
  private final @Nullable ReaderSlot slot;

  /** The slot, or what locks writers out. */
  private final @Nullable Closeable guard;

  /** How many open transactions read each version. */
  private final TreeMap<Long, Integer> reading = new TreeMap<>();

  private long stamp;

  private ReadOnlyHeap(
      StoreFile file, Disks disks, Snapshot snapshot, @Nullable Closeable guard, long stamp) {
    super(file, disks, new Readers(), snapshot);
    this.slot = guard instanceof ReaderSlot own ? own : null;
    this.guard = guard;
    this.stamp = stamp;
  }

  /** Finds the last commit. The heap takes over the file and the guard only if this succeeds. */
  static ReadOnlyHeap open(StoreFile file, Disks disks, @Nullable Closeable guard)
      throws IOException {
    if (!(guard instanceof ReaderSlot slot)) {
      return new ReadOnlyHeap(file, disks, new Recovery(file).newest(), guard, 0);
    }
    while (true) {
      long stamp = slot.stamp();
      boolean vouched = slot.hasWriter();
      Snapshot snapshot = vouched ? published(file, slot) : new Recovery(file).newest();
      // A writer that started meanwhile may have changed the slots as they were read.
      if (vouched || stamp == slot.stamp()) {
        slot.pin(ReaderSlot.NONE, ReaderSlot.NONE);
        return new ReadOnlyHeap(file, disks, snapshot, slot, stamp);
      }
    }
  }

  /** Returns the writer's last commit, which the slot must pin already. */
  private static Snapshot published(StoreFile file, ReaderSlot slot) throws IOException {
    while (true) {
      long stamp = slot.stamp();
      long version = slot.publishedVersion();
      Recovery slots = new Recovery(file);
      // A writer that never pauses outruns any one version, but a later record proves that the
      // one before it was committed.
      CommitRecord record = slots.find(Math.max(version, slots.newestVersion() - 1));
      if (record != null) {
        return Snapshot.of(file, record);
      }
      if (stamp == slot.stamp()) {
        // The writer died between a commit and its publication, and the next is recovering it.
        CommitRecord recovered = slots.find(version + 1);
        if (recovered != null) {
          return Snapshot.of(file, recovered);
        }
        throw new StorageException(
            file.path() + " has been replaced or damaged since it was opened. Open it again");
      }
    }
  }

  @Override
  public synchronized MappedSpace beginRead() {
    checkOpen();
    if (slot == null) {
      return super.beginRead();
    }
    try {
      // Pin first and look second: the writer then either sees the pin or has published already.
      pin(slot, current.version());
      long now = slot.stamp();
      if (now != stamp) {
        catchUp(slot);
        stamp = now;
      }
      MappedSpace space = super.beginRead();
      reading.merge(current.version(), 1, Integer::sum);
      if (file.hasOutgrownMappings()) {
        file.unmapAllBut(readers.versions());
      }
      return space;
    } catch (IOException e) {
      throw Failures.of("read", file.path(), e);
    } finally {
      pin(slot, ReaderSlot.NONE);
    }
  }

  /**
   * Pins the oldest version that is being read on its own, so that one slow reader holds only the
   * pages that it sees, and everything from the second oldest on, or else from {@code next}.
   */
  private void pin(ReaderSlot slot, long next) {
    long oldest = reading.isEmpty() ? ReaderSlot.NONE : reading.firstKey();
    Long second = reading.higherKey(oldest);
    slot.pin(oldest, second == null ? next : second);
  }

  private void catchUp(ReaderSlot slot) throws IOException {
    Snapshot latest = published(file, slot);
    if (latest.version() > current.version()) {
      current = latest;
    }
  }

  @Override
  synchronized void leave(Reader reader, Snapshot snapshot) {
    if (slot != null && !closed) {
      long version = snapshot.version();
      if (reading.merge(version, -1, Integer::sum) == 0) {
        reading.remove(version);
        pin(slot, ReaderSlot.NONE);
      }
    }
    super.leave(reader, snapshot);
  }

  @Override
  WritableHeap writer() {
    checkOpen();
    throw new IllegalStateException(
        file.path() + " is open read-only. Open it without readOnly() to write");
  }

  @Override
  public Space beginWrite() {
    return writer().beginWrite();
  }

  @Override
  public void sync() {
    writer().sync();
  }

  @Override
  public synchronized void close() {
    if (!closed) {
      stopReaders();
      drain(guard == null ? List.of() : List.of(guard));
    }
  }
}
