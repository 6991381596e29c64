package ptypes.mmap.log;

import java.io.IOException;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import ptypes.api.Durability;
import ptypes.api.StorageException;
import ptypes.mmap.disk.Failures;
import ptypes.mmap.file.StoreFile;
import ptypes.mmap.format.Header;
import ptypes.mmap.pager.Snapshot;
import ptypes.mmap.supply.Pinned;

/**
 * The order of commits: which one the next builds on, which one readers see, and which one is on
 * the disk. Unless a method says otherwise, it is for the thread that has the writer's turn.
 */
public abstract sealed class CommitLog permits RelaxedLog, SyncLog {
  final StoreFile file;
  final Slots slots;
  volatile Snapshot latest;
  volatile Snapshot visible;
  volatile long flushedVersion;

  /** Tells other processes of a version. */
  private final LongConsumer herald;

  private volatile long announcedVersion;

  /** A commit whose fate is not known yet. */
  public interface Receipt {
    /**
     * Waits, on the thread that got this, for the commit to be stored.
     *
     * @throws StorageException if it is not, and never will be
     */
    void await();
  }

  CommitLog(StoreFile file, Slots slots, Snapshot recovered, LongConsumer herald) {
    this.file = file;
    this.slots = slots;
    this.herald = herald;
    this.latest = recovered;
    this.visible = recovered;
    this.flushedVersion = recovered.version();
    this.announcedVersion = recovered.version();
  }

  /** Recovers the store. */
  public static CommitLog open(StoreFile file, Durability durability, LongConsumer herald)
      throws IOException {
    Recovery recovery = new Recovery(file);
    Snapshot recovered = recovery.newest();
    Slots slots = new Slots(file, recovery, recovered);
    return durability == Durability.SYNC
        ? new SyncLog(file, slots, recovered, herald)
        : new RelaxedLog(file, slots, recovered, herald);
  }

  /** Returns the commit that the next one builds on. */
  public final Snapshot latest() {
    return latest;
  }

  /** Returns the commit that readers see. For any thread. */
  public final Snapshot visible() {
    return visible;
  }

  public final long flushedVersion() {
    return flushedVersion;
  }

  /** Adds the versions that a new reader, here or elsewhere, or a recovery could start from. */
  public void addPins(Pinned pinned) {
    pinned.add(flushedVersion);
    if (announcedVersion != latest.version()) {
      pinned.add(announcedVersion);
    }
  }

  /** Throws if a flush has failed. */
  public final void checkWritable() {
    slots.checkWritable();
  }

  /**
   * Makes {@code next}, which may be {@code base} itself, the latest commit. This is the point of
   * no return: if it throws, nothing has changed, and if not, only the receipt can say otherwise.
   *
   * @return null if the commit is as durable as it has to be
   */
  public abstract @Nullable Receipt append(Snapshot base, Snapshot next);

  /** Returns a receipt for a commit that has been appended, or null if it needs none. */
  public final @Nullable Receipt receiptFor(Snapshot commit) {
    return append(commit, commit);
  }

  /** Makes the latest commit visible and puts it on the disk. */
  public abstract void sync();

  /** Flushes writes that belong to no commit. */
  public final void flushFile() {
    sync();
    try {
      slots.flushLast(latest);
    } catch (IOException e) {
      throw Failures.of("flush", file.path(), e);
    }
  }

  /** Marks the file as one of the newest format, before the commit that needs that. */
  public final void upgradeFormat() {
    if (!slots.hasFlushedNewestFormat()) {
      sync();
      try {
        slots.writeHeader(Header.FORMAT_VERSION, latest);
      } catch (IOException e) {
        throw Failures.of("upgrade the format of", file.path(), e);
      }
    }
  }

  /** Flushes and marks the store as cleanly closed, unless a flush has failed before. */
  public final void close() throws IOException {
    try {
      Receipt waiting = receiptFor(latest);
      if (waiting != null) {
        waiting.await();
      }
    } catch (StorageException _) {
      // The writers of those commits report it.
    }
    if (!slots.hasFailedToFlush()) {
      sync();
      slots.seal(latest);
    }
  }

  final void announce() {
    long version = visible.version();
    herald.accept(version);
    announcedVersion = version;
  }
}
