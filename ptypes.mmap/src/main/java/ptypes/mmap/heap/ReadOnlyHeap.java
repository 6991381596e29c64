package ptypes.mmap.heap;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import ptypes.api.VacuumReport;
import ptypes.api.heap.Space;
import ptypes.mmap.disk.Disks;
import ptypes.mmap.file.StoreFile;
import ptypes.mmap.heap.Readers.Reader;
import ptypes.mmap.lock.ReaderSlot;
import ptypes.mmap.log.Recovery;
import ptypes.mmap.pager.Snapshot;
import ptypes.mmap.supply.Pinned;

/** A heap that follows the commits of a writer elsewhere. */
final class ReadOnlyHeap extends MappedHeap {
  /** Null where the side file cannot be written; writers are then locked out instead. */
  private final @Nullable Follower follower;

  /** The follower, or what locks writers out. */
  private final @Nullable Closeable guard;

  private final Snapshot first;

  private ReadOnlyHeap(StoreFile file, Disks disks, @Nullable Closeable guard) throws IOException {
    super(file, disks);
    this.follower = guard instanceof ReaderSlot slot ? new Follower(file, slot) : null;
    this.guard = follower == null ? guard : follower;
    this.first = follower == null ? new Recovery(file).newest() : follower.latest();
  }

  /** Finds the last commit. The heap takes over the file and the guard only if this succeeds. */
  static ReadOnlyHeap open(StoreFile file, Disks disks, @Nullable Closeable guard)
      throws IOException {
    return new ReadOnlyHeap(file, disks, guard);
  }

  @Override
  Snapshot visible() {
    return follower == null ? first : follower.latest();
  }

  @Override
  synchronized Reading enter(@Nullable Snapshot pinned, boolean isPin) {
    checkOpen();
    if (follower == null) {
      return super.enter(pinned, isPin);
    }
    Snapshot snapshot = pinned == null ? follower.holdLatest() : follower.holdAgain(pinned);
    try {
      if (file.hasOutgrownMappings()) {
        Pinned read = new Pinned();
        read.add(follower.latest().version());
        readers.addPins(read);
        file.unmapAllBut(read::newestUpTo);
      }
      return super.enter(snapshot, isPin);
    } catch (RuntimeException | Error e) {
      follower.release(snapshot);
      throw e;
    }
  }

  @Override
  synchronized void leave(Reader reader, Snapshot snapshot) {
    if (follower != null && !closed) {
      follower.release(snapshot);
    }
    super.leave(reader, snapshot);
  }

  private IllegalStateException readOnly() {
    checkOpen();
    return new IllegalStateException(
        file.path() + " is open read-only. Open it without readOnly() to write");
  }

  @Override
  public Space beginWrite() {
    throw readOnly();
  }

  @Override
  public void sync() {
    throw readOnly();
  }

  @Override
  public VacuumReport vacuum(Supplier<List<String>> first) {
    throw readOnly();
  }

  @Override
  public synchronized void close() {
    if (!closed) {
      stopReaders();
      drain(guard == null ? List.of() : List.of(guard));
    }
  }
}
