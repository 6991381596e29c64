package ptypes.mmap.heap;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import ptypes.api.VacuumReport;
import ptypes.api.heap.HeapOptions;
import ptypes.api.heap.Space;
import ptypes.mmap.disk.Disks;
import ptypes.mmap.disk.Failures;
import ptypes.mmap.file.StoreFile;
import ptypes.mmap.lock.ReaderSlot;
import ptypes.mmap.lock.WriterLock;
import ptypes.mmap.log.CommitLog;
import ptypes.mmap.log.StackRoom;
import ptypes.mmap.pager.Pager;
import ptypes.mmap.pager.Snapshot;
import ptypes.mmap.supply.Pinned;
import ptypes.mmap.supply.Pins;

/** The heap of the one writer. Its threads take turns at the pager and the log. */
final class WritableHeap extends MappedHeap {
  private final Turn turn = new Turn();
  private final CommitLog log;
  final Pager pager;
  private final Closeable fileLock;

  /** Null for a file that nobody else can open. */
  private final @Nullable WriterLock lock;

  private final Object vacuums = new Object();

  // For the thread that has the turn.
  private @Nullable Writing lastWriting;
  private boolean isNameFlushed;

  private WritableHeap(
      StoreFile file,
      Disks disks,
      HeapOptions options,
      int bufferPages,
      @Nullable WriterLock lock,
      Closeable fileLock)
      throws IOException {
    super(file, disks);
    this.lock = lock;
    this.fileLock = fileLock;
    this.log = CommitLog.open(file, options.durability(), new Herald(lock));
    this.pager = new Pager(file, options, bufferPages, new Holds());
  }

  /** Recovers the store. The heap takes over the file and the locks only if this succeeds. */
  static WritableHeap open(
      StoreFile file,
      Disks disks,
      HeapOptions options,
      int bufferPages,
      @Nullable WriterLock lock,
      Closeable fileLock)
      throws IOException {
    WritableHeap heap = new WritableHeap(file, disks, options, bufferPages, lock, fileLock);
    if (lock != null) {
      lock.announce(heap.visible().version());
    }
    return heap;
  }

  private record Herald(@Nullable WriterLock lock) implements LongConsumer {
    @Override
    public void accept(long version) {
      if (lock != null) {
        lock.publish(version);
      }
    }
  }

  private final class Holds implements Pins {
    /** The log comes first: a reader that is missed below has pinned a version that it names. */
    @Override
    public Pinned pinned() {
      Pinned pinned = new Pinned();
      log.addPins(pinned);
      readers.addPins(pinned);
      try {
        if (lock != null) {
          lock.collectPins(pinned);
        }
      } catch (IOException e) {
        throw Failures.of("find the readers of", file.path(), e);
      }
      return pinned;
    }

    @Override
    public long flushedVersion() {
      return log.flushedVersion();
    }

    @Override
    public void flush() {
      log.sync();
    }
  }

  @Override
  Snapshot visible() {
    return log.visible();
  }

  /** A read inside a write sees the commit that the write began on, so that has to be flushed. */
  @Override
  Reading enter(@Nullable Snapshot pinned, boolean isPin) {
    if (pinned == null && !log.latest().equals(log.visible()) && turn.isHeldByThisThread()) {
      log.sync();
    }
    return super.enter(pinned, isPin);
  }

  @Override
  public Space beginWrite() {
    return begin("begin another").space();
  }

  Writing begin(String action) {
    Turn.Ticket ticket = takeTurn(action);
    try {
      checkOpen();
      flushName();
      Writing writing = new Writing(this, pager, log, turn, ticket);
      lastWriting = writing;
      return writing;
    } catch (RuntimeException | Error e) {
      turn.end(ticket);
      throw e;
    }
  }

  /**
   * A commit is only as durable as the file's name. Whoever created or renamed the file may have
   * died before flushing the folder, and nothing shows it.
   */
  private void flushName() {
    if (!isNameFlushed && lock != null) {
      try {
        disks.flushFolder(Copies.folderOf(file.path()));
      } catch (IOException e) {
        throw Failures.of("flush the folder of", file.path(), e);
      }
      isNameFlushed = true;
    }
  }

  private Turn.Ticket takeTurn(String action) {
    checkNotWriting(action);
    return turn.take();
  }

  private void checkNotWriting(String action) {
    checkOpen();
    if (turn.isHeldByThisThread()) {
      throw new IllegalStateException(
          "This thread has a write transaction open on "
              + file.path()
              + ", so it cannot "
              + action
              + ". Use that one, or end it first");
    }
  }

  @Override
  public VacuumReport vacuum(Supplier<List<String>> first) {
    checkNotWriting("vacuum");
    synchronized (vacuums) {
      pager.setPacking(true);
      try {
        return new Vacuum(this, log).run(first);
      } finally {
        pager.setPacking(false);
      }
    }
  }

  @Override
  public void sync() {
    StackRoom.require(StackRoom.TO_FLUSH);
    Turn.Ticket ticket = takeTurn("wait for a flush");
    try {
      checkOpen();
      log.sync();
    } finally {
      turn.end(ticket);
    }
  }

  @Override
  public void close() {
    if (turn.isHeldByThisThread()) {
      Objects.requireNonNull(lastWriting).close();
    }
    StackRoom.require(StackRoom.TO_FLUSH);
    Turn.Ticket ticket = turn.take();
    try {
      if (!closed) {
        shutDown();
      }
    } finally {
      turn.end(ticket);
    }
  }

  private void shutDown() {
    stopReaders();
    List<ReaderSlot> stragglers = new ArrayList<>();
    try (lock;
        fileLock) {
      try {
        log.close();
      } finally {
        leaveReadersBehind(stragglers);
      }
    } catch (IOException e) {
      throw Failures.of("close", file.path(), e);
    } finally {
      drain(stragglers);
    }
  }

  /**
   * A reader on another thread may be in the middle of an access, and the next writer must not
   * reuse its pages. That writer dates every page which the last commit does not use from the
   * beginning of time, so the oldest version and the last stand for all between them.
   */
  private void leaveReadersBehind(List<ReaderSlot> slots) throws IOException {
    Pinned pinned = new Pinned();
    readers.addPins(pinned);
    if (lock != null && pinned.oldest() != Long.MAX_VALUE) {
      for (long version : new long[] {pinned.oldest(), visible().version()}) {
        ReaderSlot slot = lock.leaveReaderBehind(version);
        if (slot != null) {
          slots.add(slot);
        }
      }
    }
  }
}
