package ptypes.mmap.log;

import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import ptypes.api.StorageException;
import ptypes.mmap.disk.Disk;
import ptypes.mmap.file.StoreFile;
import ptypes.mmap.format.CommitRecord;
import ptypes.mmap.format.Header;
import ptypes.mmap.format.Page;
import ptypes.mmap.pager.Snapshot;
import ptypes.mmap.pager.TableWalk;

/**
 * Writes commit records and flushes, for one thread at a time. A new record never overwrites the
 * last one, which the death of the process falls back to, nor the last flushed one, which a power
 * cut falls back to.
 */
public final class Slots {
  private static final byte[] BLANK = new byte[Header.SIZE];

  private final StoreFile file;
  private int lastSlot;
  private int flushedSlot;
  private boolean sealed;
  private int flushedFormat;
  private volatile @Nullable Exception flushFailure;

  /** Takes up a recovered commit. If the last writer did not close the store, makes it durable. */
  Slots(StoreFile file, Recovery recovery, Snapshot snapshot) throws IOException {
    this.file = file;
    this.lastSlot = recovery.slotOf(snapshot.version());
    this.flushedSlot = lastSlot;
    this.sealed = recovery.isClosedCleanly();
    if (snapshot.version() == 0) {
      // The creator may have died, or failed, before its last flush. Data must not outrun that.
      writeHeader(Header.formatOf(file.disk()), snapshot);
    }
    if (!sealed) {
      // After a failed flush the cache can hold pages that it wrongly believes to be on the disk.
      new TableWalk(snapshot, true, recovery.flushedVersion()) {
        @Override
        protected void visit(int page, byte[] content) throws IOException {
          file.disk().write(Page.start(page), content, Page.SIZE);
        }
      }.run();
      write(lastSlot, snapshot.record());
      flush(snapshot);
      seal(snapshot);
    }
  }

  /** Makes a blank file a store. Until the last write, a crash leaves one that counts as blank. */
  public static void create(Disk disk) throws IOException {
    disk.write(0, Header.encode(Header.FORMAT_VERSION, false), Header.SIZE);
    disk.flush(null);
    finish(disk, Header.FORMAT_VERSION, CommitRecord.empty());
  }

  /** Fills every slot with a record and then marks the file as ready. */
  static void finish(Disk disk, int format, CommitRecord record) throws IOException {
    byte[] page = Arrays.copyOf(record.sealed().bytes(), Page.SIZE);
    for (int slot = 0; slot < CommitRecord.SLOTS; slot++) {
      disk.write(CommitRecord.slotPosition(slot), page, Page.SIZE);
    }
    disk.flush(null);
    disk.write(0, Header.encode(format, true), Header.SIZE);
    disk.flush(null);
  }

  boolean hasFailedToFlush() {
    return flushFailure != null;
  }

  void checkWritable() {
    Exception cause = flushFailure;
    if (cause != null) {
      throw new StorageException(
          file.path()
              + " could not be flushed ("
              + cause.getMessage()
              + "), so the disk may not hold what was written. Close the store and open it again"
              + " before writing",
          cause);
    }
  }

  /**
   * Commits, or throws. Nothing orders the record after its pages: if it reaches the disk without
   * them, its digest tells recovery so. That is why one flush is enough.
   */
  void append(Snapshot snapshot, boolean flush) throws IOException {
    int slot = 0;
    while (slot == lastSlot || slot == flushedSlot) {
      slot++;
    }
    sealed = false;
    try {
      byte[] bytes = snapshot.record().bytes();
      if (!flush && file.backing().tryMakeMappable(1 + slot)) {
        file.disk()
            .writeMapped(file.mapped(), CommitRecord.slotPosition(slot), bytes, bytes.length);
      } else {
        write(slot, snapshot.record());
      }
      if (flush) {
        flush(snapshot);
        flushedSlot = slot;
      }
    } catch (IOException | RuntimeException | Error e) {
      erase(slot);
      throw e;
    }
    lastSlot = slot;
  }

  /** Keeps a commit that was reported as failed from turning up when the store reopens. */
  private void erase(int slot) {
    try {
      file.disk().write(CommitRecord.slotPosition(slot), BLANK, BLANK.length);
    } catch (IOException | RuntimeException | Error _) {
      // The next record goes to the same slot, and so does the seal.
    }
  }

  /** Makes the last record, which is that of this snapshot, the flushed one. */
  void flushLast(Snapshot snapshot) throws IOException {
    flush(snapshot);
    flushedSlot = lastSlot;
  }

  /** Only this writer's own flush tells: the last one may have left its header in the cache. */
  boolean hasFlushedNewestFormat() {
    return flushedFormat == Header.FORMAT_VERSION;
  }

  /** The header lies in one sector, so a power cut leaves the old one or the new. */
  void writeHeader(int format, Snapshot last) throws IOException {
    file.disk().write(0, Header.encode(format, true), Header.SIZE);
    flush(last);
    flushedFormat = format;
  }

  /**
   * Leaves the last commit, which has been flushed, in every slot. With no older record left, no
   * damage can take the store back to an older commit.
   */
  void seal(Snapshot last) throws IOException {
    if (sealed) {
      return;
    }
    CommitRecord record = last.record().sealed();
    for (int slot = 0; slot < CommitRecord.SLOTS; slot++) {
      if (slot != lastSlot) {
        write(slot, record);
      }
    }
    flush(last);
    write(lastSlot, record);
    flush(last);
    sealed = true;
  }

  private void write(int slot, CommitRecord record) throws IOException {
    file.disk().write(CommitRecord.slotPosition(slot), record.bytes(), record.bytes().length);
  }

  /** An {@link Error} is the JVM's trouble and says nothing of the disk. Any exception does. */
  private void flush(Snapshot snapshot) throws IOException {
    try {
      file.disk().flush(snapshot.mapped());
    } catch (IOException e) {
      flushFailure = e;
      throw e;
    } catch (RuntimeException e) {
      flushFailure = e;
      throw new IOException(e.getMessage(), e);
    }
  }
}
