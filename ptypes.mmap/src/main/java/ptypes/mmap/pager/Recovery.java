package ptypes.mmap.pager;

import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import ptypes.api.CorruptStorageException;
import ptypes.mmap.format.CommitRecord;
import ptypes.mmap.format.Page;

/** Reads the commit slots and decides which commit the store is at. It writes nothing. */
public final class Recovery {
  private final StoreFile file;
  private final @Nullable CommitRecord[] slots = new CommitRecord[CommitRecord.SLOTS];

  public Recovery(StoreFile file) throws IOException {
    this.file = file;
    file.requirePages(Page.FIRST);
    byte[] page = new byte[Page.SIZE];
    for (int slot = 0; slot < slots.length; slot++) {
      file.disk().read(CommitRecord.slotPosition(slot), page);
      slots[slot] = CommitRecord.decode(page);
    }
  }

  /** Returns the record of a version, unless its slot has been reused. */
  public @Nullable CommitRecord find(long version) {
    int slot = slotOf(version);
    return slot < 0 ? null : slots[slot];
  }

  /** Returns the highest version in any slot, committed or not, or -1. */
  public long newestVersion() {
    CommitRecord newest = newestBelow(Long.MAX_VALUE);
    return newest == null ? -1 : newest.version();
  }

  int slotOf(long version) {
    for (int slot = 0; slot < slots.length; slot++) {
      CommitRecord record = slots[slot];
      if (record != null && record.version() == version) {
        return slot;
      }
    }
    return -1;
  }

  /** Returns whether the last writer closed the store: every slot then has one sealed record. */
  boolean isClosedCleanly() {
    CommitRecord first = slots[0];
    for (CommitRecord record : slots) {
      if (first == null || record == null || !Arrays.equals(record.bytes(), first.bytes())) {
        return false;
      }
    }
    return first != null && first.isSealed();
  }

  /** Returns the newest version that some record knows to have reached the disk. */
  long flushedVersion() {
    long flushed = 0;
    for (CommitRecord record : slots) {
      flushed = record == null ? flushed : Math.max(flushed, record.flushed());
    }
    return flushed;
  }

  /**
   * Returns the newest commit that is whole. A commit that is known to have been flushed is taken
   * unverified, so that damage to it is an error later and never a step back now.
   */
  public Snapshot newest() throws IOException {
    long flushed = flushedVersion();
    for (CommitRecord record = newestBelow(Long.MAX_VALUE);
        record != null && record.version() >= flushed;
        record = newestBelow(record.version())) {
      if (record.version() == flushed) {
        return Snapshot.of(file, record);
      }
      try {
        Snapshot snapshot = Snapshot.of(file, record);
        new TableWalk(snapshot, true, flushed).run();
        return snapshot;
      } catch (CorruptStorageException _) {
        // The record reached the disk before one of its pages, or before the file's new length.
      }
    }
    throw file.corrupt("no slot from offset " + Page.SIZE + " holds the last flushed commit");
  }

  private @Nullable CommitRecord newestBelow(long version) {
    CommitRecord newest = null;
    for (CommitRecord record : slots) {
      if (record != null
          && record.version() < version
          && (newest == null || record.version() > newest.version())) {
        newest = record;
      }
    }
    return newest;
  }
}
