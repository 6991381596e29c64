package ptypes.mmap.log;

import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import ptypes.api.CorruptStorageException;
import ptypes.mmap.file.StoreFile;
import ptypes.mmap.format.CommitRecord;
import ptypes.mmap.format.Page;
import ptypes.mmap.format.PageHash;
import ptypes.mmap.pager.Snapshot;
import ptypes.mmap.pager.TableWalk;

/** Reads the commit slots and decides which commit the store is at. It writes nothing. */
public final class Recovery {
  private final StoreFile file;
  private final @Nullable CommitRecord[] slots = new CommitRecord[CommitRecord.SLOTS];

  public Recovery(StoreFile file) throws IOException {
    this.file = file;
    file.requirePages(Page.FIRST);
    for (int slot = 0; slot < slots.length; slot++) {
      byte[] page = new byte[Page.SIZE];
      file.disk().read(CommitRecord.slotPosition(slot), page);
      slots[slot] = CommitRecord.decode(page);
    }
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
        if (isWhole(snapshot)) {
          return snapshot;
        }
      } catch (CorruptStorageException _) {
        // The record reached the disk before one of its pages, or before the file's new length.
      }
    }
    throw file.corrupt("no slot from offset " + Page.SIZE + " holds the last flushed commit");
  }

  /** Release 0.1.0 wrote no digest, and its commits have only their checksums to go by. */
  private static boolean isWhole(Snapshot snapshot) throws IOException {
    CommitRecord.Proof proof = snapshot.record().proof();
    PageHash hash = new PageHash(proof.salt());
    var walk =
        new TableWalk(snapshot, true, proof.flushed()) {
          int digest;

          @Override
          protected void visit(int page, byte[] content) {
            digest += hash.of(page, content);
          }
        };
    walk.run();
    return proof.salt() == 0 || walk.digest == proof.digest();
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
