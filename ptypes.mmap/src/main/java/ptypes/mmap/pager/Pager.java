package ptypes.mmap.pager;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ptypes.api.Durability;
import ptypes.api.heap.HeapOptions;
import ptypes.mmap.disk.Failures;
import ptypes.mmap.format.CommitRecord;
import ptypes.mmap.format.Page;

/** The writer's side of a store: begins drafts and commits them. For one thread at a time. */
public final class Pager {
  private final StoreFile file;
  private final HeapOptions options;
  private final int bufferPages;
  private final Pins pins;
  private final CommitLog log;
  private Snapshot latest;
  private @Nullable Workshop workshop;
  private boolean ranOutOfRoom;

  /** The size of all blocks in the last commit, if this pager made it. */
  private long blockBytes;

  /** Recovers the store. */
  public Pager(StoreFile file, HeapOptions options, int bufferPages, Pins pins) throws IOException {
    this.file = file;
    this.options = options;
    this.bufferPages = bufferPages;
    this.pins = pins;
    Recovery recovery = new Recovery(file);
    this.latest = recovery.newest();
    this.log = new CommitLog(file, recovery, latest);
  }

  /** What only writing needs. Setting it up reads the page table, so opening does not. */
  private final class Workshop {
    final FreePages free;
    final PageSupply supply;
    final TableWriter tables;
    final Buffers buffers = new Buffers(bufferPages);

    Workshop() throws IOException {
      BitSet live = new TableWalk(latest, false, 0).run();
      TableWalk.checkCount(latest, live);
      free = new FreePages(live, latest.record().filePages(), latest.version());
      PageWriter writer = new PageWriter(file, live, options.durability() == Durability.RELAXED);
      supply = new PageSupply(file, free, writer, options.maxSize(), Pager.this::relieve);
      tables = new TableWriter(supply, free);
    }
  }

  private Workshop workshop() {
    if (workshop == null) {
      try {
        workshop = new Workshop();
      } catch (IOException e) {
        throw Failures.of("read", file.path(), e);
      }
    }
    return workshop;
  }

  public Snapshot latest() {
    return latest;
  }

  /** Begins the next version. {@link #latest()} must have been published to readers by now. */
  public Draft begin() {
    log.checkWritable();
    Workshop shop = workshop();
    if (shop.supply.ranOut()) {
      ranOutOfRoom = true;
      sync();
    }
    reclaim();
    if (file.hasOutgrownMappings()) {
      file.unmapAllBut(localPinsWith(latest.version()).versions());
    }
    long dataPages = Math.min(Page.countFor(blockBytes), latest.record().livePages());
    shop.supply.begin(log.flushedVersion(), dataPages);
    return new Draft(latest, shop.supply, shop.buffers);
  }

  private void reclaim() {
    Pinned pinned = localPinsWith(log.flushedVersion());
    pins.addForeign(pinned);
    workshop().free.reclaim(pinned.versions(), pinned.allFrom());
  }

  private Pinned localPinsWith(long version) {
    Pinned pinned = new Pinned(pins.local());
    pinned.add(version);
    return pinned;
  }

  /** Frees the pages that only the last flush, or a reader that has since ended, held back. */
  private void relieve() {
    sync();
    reclaim();
  }

  /**
   * Commits a draft, which is spent either way. On failure the caller must {@link #rollBack}.
   *
   * @param bytesBefore the size of all blocks in the draft's base
   * @param bytesAfter the same for the draft; if it is less, the commit may use the reserve
   */
  public void commit(Draft draft, long bytesBefore, long bytesAfter) {
    draft.checkWhole();
    Workshop shop = workshop();
    List<LeafEdit> edits = draft.edits();
    if (edits.isEmpty()) {
      rollBack();
      return;
    }
    try {
      shop.supply.reserve(shop.buffers.inUse() + edits.size() + edits.size() / 128);
      CommitRecord record = shop.tables.write(draft, edits, log.flushedVersion());
      int growth = record.livePages() - latest.record().livePages();
      if (growth > 0
          && bytesAfter >= bytesBefore
          && !shop.supply.fits(record.livePages(), bytesAfter)) {
        throw shop.supply.full();
      }
      Snapshot next = new Snapshot(file, record, draft.places);
      log.append(record, options.durability() == Durability.SYNC);
      latest = next;
      blockBytes = bytesAfter;
      ranOutOfRoom &= growth <= 0;
    } catch (IOException e) {
      throw shop.supply.noteFailure(Failures.of("commit to", file.path(), e));
    }
    shop.free.commit(latest.version());
    shop.buffers.reset();
  }

  public void rollBack() {
    workshop().supply.rollBack();
    workshop().buffers.reset();
  }

  /** Returns whether the store is nearly full, or has been full and has not grown since. */
  public boolean isShortOfSpace() {
    int capacity = workshop().supply.capacity();
    return ranOutOfRoom || latest.record().livePages() > capacity - capacity / 16;
  }

  public void sync() {
    try {
      log.sync();
    } catch (IOException e) {
      throw Failures.of("flush", file.path(), e);
    }
  }

  /** Flushes and marks the store as cleanly closed. */
  public void close() throws IOException {
    log.close();
  }
}
