package ptypes.mmap.log;

import java.io.IOException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import ptypes.api.StorageException;
import ptypes.mmap.disk.Failures;
import ptypes.mmap.file.StoreFile;
import ptypes.mmap.pager.Snapshot;
import ptypes.mmap.supply.Pinned;

/**
 * Lets one flush serve every commit that waits for it.
 *
 * <p>A writer leaves its pages in the file or in the backlog, makes its commit the latest, and
 * gives up its turn, so that the next builds on a commit that has no record yet. Then it waits. One
 * of the waiting threads is the <em>leader</em>: it writes the backlog and the record of the latest
 * commit, flushes, shows that commit to readers and wakes those whom it has served. A thread that
 * is alone leads its own flush at once.
 *
 * <p>If that fails, every commit since the last flush fails with it. No reader has seen them and no
 * writer has returned from one, so the log simply goes back to the flushed commit.
 */
final class SyncLog extends CommitLog {
  /** Against a wake-up that its sender had no stack or heap left for. */
  private static final long POLL_NANOS = 1_000_000_000;

  // All under this object's monitor: unlike a lock, it needs neither stack nor heap.
  private @Nullable Waiter first;
  private @Nullable Waiter last;

  /** The commit that the leader is flushing, if there is a leader. */
  private @Nullable Snapshot flushing;

  private @Nullable Throwable lastFailure;

  SyncLog(StoreFile file, Slots slots, Snapshot recovered, LongConsumer herald) {
    super(file, slots, recovered, herald);
  }

  private final class Waiter implements Receipt {
    final Thread thread = Thread.currentThread();
    final long version;
    @Nullable Waiter next;
    @Nullable Throwable failure;
    volatile boolean isSettled;

    Waiter(long version) {
      this.version = version;
    }

    @Override
    public void await() {
      boolean interrupted = false;
      while (!isSettled) {
        try {
          if (!tryToLead(this)) {
            interrupted |= Thread.interrupted();
            LockSupport.parkNanos(SyncLog.this, POLL_NANOS);
          }
        } catch (VirtualMachineError _) {
          // Later commits build on this one, so its thread cannot leave before its fate is known.
        }
      }
      if (interrupted) {
        thread.interrupt();
      }
      if (failure != null) {
        throw notStored(failure);
      }
    }
  }

  private StorageException notStored(@Nullable Throwable cause) {
    return cause instanceof IOException e
        ? Failures.of("commit to", file.path(), e)
        : new StorageException("Cannot commit to " + file.path() + ": " + cause, cause);
  }

  @Override
  public synchronized void addPins(Pinned pinned) {
    super.addPins(pinned);
    if (flushing != null) {
      pinned.add(flushing.version());
    }
  }

  @Override
  public @Nullable Receipt append(Snapshot base, Snapshot next) {
    if (next.equals(visible)) {
      return null;
    }
    StackRoom.require(StackRoom.TO_FLUSH);
    Waiter waiter = new Waiter(next.version());
    synchronized (this) {
      if (next.equals(visible)) {
        return null;
      } else if (!base.equals(latest)) {
        throw notStored(lastFailure);
      }
      if (last == null) {
        first = waiter;
      } else {
        last.next = waiter;
      }
      last = waiter;
      latest = next;
    }
    return waiter;
  }

  @Override
  public void sync() {
    checkWritable();
    Receipt receipt = receiptFor(latest);
    if (receipt != null) {
      receipt.await();
    }
  }

  /** Returns false if another thread is the leader, and will wake this one. */
  private boolean tryToLead(Waiter waiter) {
    Snapshot commit;
    long version;
    synchronized (this) {
      if (waiter.isSettled || flushing != null) {
        return waiter.isSettled;
      }
      commit = latest;
      version = commit.version();
      flushing = commit;
    }
    Throwable failure = null;
    try {
      file.backlog().drain();
      slots.append(commit, true);
    } catch (IOException | RuntimeException | Error e) {
      failure = e;
    }
    Waiter served;
    Waiter heir;
    synchronized (this) {
      if (failure == null) {
        visible = commit;
        flushedVersion = version;
        try {
          announce();
        } catch (VirtualMachineError _) {
          // The commit stands. Other processes hear of it with the next one.
        }
      } else {
        latest = visible;
        lastFailure = failure;
      }
      served = first;
      for (heir = first;
          heir != null && (failure != null || heir.version <= version);
          heir = heir.next) {
        heir.failure = failure;
        heir.isSettled = true;
      }
      first = heir;
      last = heir == null ? null : last;
      flushing = null;
    }
    wake(heir, served);
    return true;
  }

  /** The next leader comes first, so that the disk does not idle. */
  private static void wake(@Nullable Waiter heir, @Nullable Waiter served) {
    if (heir != null) {
      LockSupport.unpark(heir.thread);
    }
    for (Waiter waiter = served; waiter != null && !waiter.equals(heir); waiter = waiter.next) {
      if (!waiter.thread.equals(Thread.currentThread())) {
        LockSupport.unpark(waiter.thread);
      }
    }
  }
}
