package ptypes.mmap.heap;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import ptypes.api.heap.HeapOptions;
import ptypes.api.heap.Space;
import ptypes.mmap.alloc.PageMap;
import ptypes.mmap.disk.Disks;
import ptypes.mmap.disk.Failures;
import ptypes.mmap.lock.ReaderSlot;
import ptypes.mmap.lock.WriterLock;
import ptypes.mmap.pager.Draft;
import ptypes.mmap.pager.Pager;
import ptypes.mmap.pager.Pinned;
import ptypes.mmap.pager.Pins;
import ptypes.mmap.pager.StoreFile;

/** The heap of the one writer. Its threads take turns at the pager. */
final class WritableHeap extends MappedHeap {
  private static final long ABANDONED_POLL_MILLIS = 200;

  private final Pager pager;
  private final Closeable fileLock;

  /** Null for a file that nobody else can open. */
  private final @Nullable WriterLock lock;

  /** Not a lock, because the turn of a thread that has died is ended by another. */
  private final Semaphore turn = new Semaphore(1);

  /** Keeps the waiting threads in order, and leaves the watch for a dead writer to the first. */
  private final ReentrantLock queue = new ReentrantLock(true);

  private volatile @Nullable Thread writingThread;
  private @Nullable MappedSpace transaction;
  private boolean isNameFlushed;

  private WritableHeap(
      StoreFile file,
      Disks disks,
      Readers readers,
      Pager pager,
      @Nullable WriterLock lock,
      Closeable fileLock) {
    super(file, disks, readers, pager.latest());
    this.pager = pager;
    this.lock = lock;
    this.fileLock = fileLock;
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
    Readers readers = new Readers();
    Pins pins =
        new Pins() {
          @Override
          public long[] local() {
            return readers.versions();
          }

          @Override
          public void addForeign(Pinned pinned) {
            try {
              if (lock != null) {
                lock.collectPins(pinned);
              }
            } catch (IOException e) {
              throw Failures.of("find the readers of", file.path(), e);
            }
          }
        };
    Pager pager = new Pager(file, options, bufferPages, pins);
    if (lock != null) {
      lock.announce(pager.latest().version());
    }
    return new WritableHeap(file, disks, readers, pager, lock, fileLock);
  }

  @Override
  WritableHeap writer() {
    return this;
  }

  @Override
  public Space beginWrite() {
    checkNotWriting("begin another");
    takeTurn();
    try {
      checkOpen();
      flushName();
      Space space = adopt(new MappedSpace(this, pager.begin()));
      writingThread = Thread.currentThread();
      return space;
    } catch (RuntimeException | Error e) {
      turn.release();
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

  private void checkNotWriting(String action) {
    checkOpen();
    if (Thread.currentThread().equals(writingThread)) {
      throw new IllegalStateException(
          "This thread has a write transaction open on "
              + file.path()
              + ", so it cannot "
              + action
              + ". Use that one, or end it first");
    }
  }

  /** Waits through interrupts, and rolls back for a thread that died inside its transaction. */
  private void takeTurn() {
    boolean interrupted = false;
    queue.lock();
    try {
      while (!turn.tryAcquire()) {
        rollBackIfAbandoned();
        try {
          if (turn.tryAcquire(ABANDONED_POLL_MILLIS, TimeUnit.MILLISECONDS)) {
            return;
          }
        } catch (InterruptedException _) {
          interrupted = true;
        }
      }
    } finally {
      queue.unlock();
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private void rollBackIfAbandoned() {
    Thread thread = writingThread;
    if (thread != null && !thread.isAlive() && thread.equals(writingThread)) {
      closeTransaction();
    }
  }

  private void closeTransaction() {
    MappedSpace open = transaction;
    if (open != null) {
      open.close();
    }
  }

  Space adopt(MappedSpace space) {
    transaction = space;
    return space;
  }

  boolean isShortOfSpace() {
    return pager.isShortOfSpace();
  }

  void commit(Draft draft) {
    try {
      pager.commit(draft, PageMap.usedBytes(draft.base()), PageMap.usedBytes(draft));
    } catch (RuntimeException | Error e) {
      rollBack();
      throw e;
    }
    try {
      if (!current.equals(pager.latest())) {
        current = pager.latest();
        if (lock != null) {
          lock.publish(current.version());
        }
      }
    } finally {
      endTurn();
    }
  }

  void rollBack() {
    try {
      pager.rollBack();
    } finally {
      endTurn();
    }
  }

  private void endTurn() {
    transaction = null;
    writingThread = null;
    turn.release();
  }

  @Override
  public void sync() {
    checkNotWriting("wait for a flush");
    takeTurn();
    try {
      checkOpen();
      pager.sync();
    } finally {
      turn.release();
    }
  }

  @Override
  public void close() {
    if (Thread.currentThread().equals(writingThread)) {
      closeTransaction();
    }
    takeTurn();
    try {
      if (!closed) {
        shutDown();
      }
    } finally {
      turn.release();
    }
  }

  private void shutDown() {
    stopReaders();
    List<ReaderSlot> stragglers = new ArrayList<>();
    try (lock;
        fileLock) {
      // A reader on another thread may be in the middle of an access, and the next writer must not
      // reuse its pages. That writer dates every page which the last commit does not use from the
      // beginning of time, so these two versions stand for all between them.
      long[] versions = readers.versions();
      if (lock != null && versions.length > 0) {
        for (long version : new long[] {versions[0], current.version()}) {
          ReaderSlot slot = lock.leaveReaderBehind(version);
          if (slot != null) {
            stragglers.add(slot);
          }
        }
      }
      pager.close();
    } catch (IOException e) {
      throw Failures.of("close", file.path(), e);
    } finally {
      drain(stragglers);
    }
  }
}
