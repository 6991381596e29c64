package ptypes.mmap.heap;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ptypes.api.StorageException;
import ptypes.mmap.disk.Failures;
import ptypes.mmap.file.StoreFile;
import ptypes.mmap.format.CommitRecord;
import ptypes.mmap.format.Page;
import ptypes.mmap.lock.ReaderSlot;
import ptypes.mmap.log.Published;
import ptypes.mmap.log.Recovery;
import ptypes.mmap.pager.Snapshot;

/**
 * Keeps up with a writer in another storage, and shows it which versions are being read: each in a
 * slot of its own, so that it holds only the pages that it sees. Not thread-safe.
 */
final class Follower implements Closeable {
  private final StoreFile file;
  private final List<Hold> holds = new ArrayList<>();
  private Snapshot latest;

  /** The side file's stamp from before {@link #latest} was found. */
  private long stamp;

  /** A slot, and how many transactions and pins rely on it. */
  private static final class Hold {
    final ReaderSlot slot;
    long version;
    int users;

    Hold(ReaderSlot slot) {
      this.slot = slot;
    }
  }

  /** Finds the last commit, with a slot that pins every version. */
  Follower(StoreFile file, ReaderSlot slot) throws IOException {
    this.file = file;
    file.requirePages(Page.FIRST);
    holds.add(new Hold(slot));
    boolean vouched;
    do {
      stamp = slot.stamp();
      vouched = slot.hasWriter();
      latest = vouched ? Snapshot.of(file, published(file, slot)) : new Recovery(file).newest();
      // A writer that started meanwhile may have changed the slots as they were read.
    } while (!vouched && stamp != slot.stamp());
    slot.pinOnwards(ReaderSlot.NONE);
  }

  /** Returns the record of the writer's last commit, which the slot must pin already. */
  private static CommitRecord published(StoreFile file, ReaderSlot slot) {
    while (true) {
      long stamp = slot.stamp();
      CommitRecord record = Published.find(file.mapped(), slot.publishedVersion());
      if (record != null) {
        return record;
      } else if (stamp == slot.stamp()) {
        throw new StorageException(
            file.path() + " has been replaced or damaged since it was opened. Open it again");
      }
    }
  }

  Snapshot latest() {
    return latest;
  }

  /** Holds the writer's last commit until it is {@linkplain #release released}. */
  Snapshot holdLatest() {
    Hold hold = holdOf(latest);
    try {
      if (hold == null) {
        hold = idle();
        hold.version = latest.version();
        hold.slot.pinOne(hold.version);
      }
      // Pin first and look second: the writer then either sees the pin or has published already.
      if (hold.slot.stamp() != stamp) {
        hold = catchUp(hold.users == 0 ? hold : idle(), hold.users == 0);
      }
    } catch (IOException e) {
      throw Failures.of("read", file.path(), e);
    }
    hold.users++;
    return latest;
  }

  private Hold catchUp(Hold idle, boolean isUnread) throws IOException {
    ReaderSlot slot = idle.slot;
    long kept = ReaderSlot.NONE;
    try {
      slot.pinOnwards(latest.version());
      long now = slot.stamp();
      CommitRecord record = published(file, slot);
      if (record.version() > latest.version()) {
        latest = latest.followedBy(record, isUnread);
      }
      stamp = now;
      Hold shared = holdOf(latest);
      idle.version = latest.version();
      kept = shared == null ? idle.version : ReaderSlot.NONE;
      return shared == null ? idle : shared;
    } finally {
      slot.pinOne(kept);
      slot.pinOnwards(ReaderSlot.NONE);
    }
  }

  /** Holds a commit once more, provided that it is still held. */
  Snapshot holdAgain(Snapshot snapshot) {
    Hold hold = holdOf(snapshot);
    if (hold == null) {
      throw new IllegalStateException("This snapshot of " + file.path() + " is closed");
    }
    hold.users++;
    return snapshot;
  }

  void release(Snapshot snapshot) {
    Hold hold = holdOf(snapshot);
    if (hold != null && --hold.users == 0) {
      hold.slot.pinOne(ReaderSlot.NONE);
    }
  }

  private @Nullable Hold holdOf(Snapshot snapshot) {
    for (int i = 0; i < holds.size(); i++) {
      Hold hold = holds.get(i);
      if (hold.users > 0 && hold.version == snapshot.version()) {
        return hold;
      }
    }
    return null;
  }

  private Hold idle() throws IOException {
    for (int i = 0; i < holds.size(); i++) {
      if (holds.get(i).users == 0) {
        return holds.get(i);
      }
    }
    holds.add(new Hold(holds.getLast().slot.another()));
    return holds.getLast();
  }

  @Override
  public void close() throws IOException {
    while (!holds.isEmpty()) {
      holds.removeLast().slot.close();
    }
  }
}
