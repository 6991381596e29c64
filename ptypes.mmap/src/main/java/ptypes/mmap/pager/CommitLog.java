package ptypes.mmap.pager;

import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import ptypes.api.StorageException;
import ptypes.mmap.disk.Disk;
import ptypes.mmap.format.CommitRecord;
import ptypes.mmap.format.Header;
import ptypes.mmap.format.Page;

/**
 * Writes commit records and flushes. A new record never overwrites the last one, which the death of
 * the process falls back to, nor the last flushed one, which a power cut falls back to.
 */
public final class CommitLog {
  private final StoreFile file;
  private CommitRecord latest;
  private int latestSlot;
  private long flushedVersion;
  private int flushedSlot;
  private boolean sealed;
  private @Nullable IOException flushFailure;

  /** Takes up a recovered commit. If the last writer did not close the store, makes it durable. */
  CommitLog(StoreFile file, Recovery recovery, Snapshot snapshot) throws IOException {
    this.file = file;
    this.latest = snapshot.record();
    this.latestSlot = recovery.slotOf(latest.version());
    this.flushedSlot = latestSlot;
    this.flushedVersion = latest.version();
    this.sealed = recovery.isClosedCleanly();
    if (latest.version() == 0) {
      // The creator may have died, or failed, before its last flush. Data must not outrun that.
      file.disk().write(0, Header.encode(true), Header.SIZE);
      flush();
    }
    if (!sealed) {
      // After a failed flush the cache can hold pages that it wrongly believes to be on the disk.
      new TableWalk(snapshot, true, recovery.flushedVersion()) {
        @Override
        protected void visit(int page, byte[] content) throws IOException {
          file.disk().write(Page.start(page), content, Page.SIZE);
        }
      }.run();
      write(latestSlot, latest);
      flush();
      seal();
    }
  }

  /** Makes a blank file a store. Until the last write, a crash leaves one that counts as blank. */
  public static void create(Disk disk) throws IOException {
    disk.write(0, Header.encode(false), Header.SIZE);
    disk.flush(null);
    finish(disk, CommitRecord.empty());
  }

  /** Fills every slot with a record and then marks the file as ready. */
  static void finish(Disk disk, CommitRecord record) throws IOException {
    byte[] page = Arrays.copyOf(record.sealed().bytes(), Page.SIZE);
    for (int slot = 0; slot < CommitRecord.SLOTS; slot++) {
      disk.write(CommitRecord.slotPosition(slot), page, Page.SIZE);
    }
    disk.flush(null);
    disk.write(0, Header.encode(true), Header.SIZE);
    disk.flush(null);
  }

  long flushedVersion() {
    return flushedVersion;
  }

  void checkWritable() {
    if (flushFailure != null) {
      throw new StorageException(
          file.path()
              + " could not be flushed, so the disk may not hold what was written. Close the store"
              + " and open it again before writing",
          flushFailure);
    }
  }

  /**
   * Commits. Nothing orders the record after its pages: if it reaches the disk without them, their
   * checksums tell recovery so. That is why one flush is enough.
   */
  void append(CommitRecord record, boolean flush) throws IOException {
    int slot = 0;
    while (slot == latestSlot || slot == flushedSlot) {
      slot++;
    }
    sealed = false;
    try {
      if (flush) {
        write(slot, record);
        flush();
        flushedSlot = slot;
        flushedVersion = record.version();
      } else {
        byte[] bytes = record.bytes();
        long position = CommitRecord.slotPosition(slot);
        file.disk().writeMapped(file.mapping().segment, position, bytes, bytes.length);
      }
    } catch (IOException e) {
      erase(slot, e);
      throw e;
    }
    latest = record;
    latestSlot = slot;
  }

  /** Tries to keep a commit that was reported as failed from turning up when the store reopens. */
  private void erase(int slot, IOException cause) {
    try {
      file.disk().write(CommitRecord.slotPosition(slot), new byte[Header.SIZE], Header.SIZE);
    } catch (IOException e) {
      cause.addSuppressed(e);
    }
  }

  void sync() throws IOException {
    checkWritable();
    if (flushedVersion < latest.version()) {
      flush();
      flushedSlot = latestSlot;
      flushedVersion = latest.version();
    }
  }

  /** Flushes, and leaves the last commit in every slot, unless a flush has failed before. */
  void close() throws IOException {
    if (!sealed && flushFailure == null) {
      sync();
      seal();
    }
  }

  /** With no older record left, no damage can take the store back to an older commit. */
  private void seal() throws IOException {
    latest = latest.sealed();
    for (int slot = 0; slot < CommitRecord.SLOTS; slot++) {
      if (slot != latestSlot) {
        write(slot, latest);
      }
    }
    flush();
    write(latestSlot, latest);
    flush();
    sealed = true;
  }

  private void write(int slot, CommitRecord record) throws IOException {
    file.disk().write(CommitRecord.slotPosition(slot), record.bytes(), record.bytes().length);
  }

  private void flush() throws IOException {
    try {
      file.disk().flush(file.mapping().segment);
    } catch (IOException e) {
      flushFailure = e;
      throw e;
    }
  }
}
