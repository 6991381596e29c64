package ptypes.mmap.pager;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ptypes.api.Durability;
import ptypes.api.heap.HeapOptions;
import ptypes.mmap.disk.Failures;
import ptypes.mmap.file.StoreFile;
import ptypes.mmap.format.CommitRecord;
import ptypes.mmap.format.Page;
import ptypes.mmap.supply.Pinned;
import ptypes.mmap.supply.Pins;

/**
 * Begins drafts, and writes their pages so that a record can commit them. For one thread at a time.
 *
 * <p>The {@link Workshop} is trusted only while it is known to describe the commit that the next
 * draft begins on. So a transaction may stop anywhere, for any reason, without a word to the pager,
 * and a prepared commit may never happen: the next draft then gets a new workshop.
 */
public final class Pager {
  private final StoreFile file;
  private final HeapOptions options;
  private final int bufferPages;
  private final Pins pins;

  // Both are made for the first draft, so that opening reads no page table.
  private @Nullable WrittenPages written;
  private @Nullable Workshop workshop;

  /** The commit that the workshop describes, or null while a draft has it. */
  private @Nullable Snapshot described;

  private boolean ranOutOfRoom;

  /** How many pages a commit of the program's is expected to write. Before the first, a guess. */
  private int typicalPages = 256;

  private volatile boolean isPacking;

  /** The last version that may reach less far into the file than the one before it. */
  private long lastTrim;

  /** The size of all blocks in the last commit that this pager prepared. */
  private long blockBytes;

  public Pager(StoreFile file, HeapOptions options, int bufferPages, Pins pins) {
    this.file = file;
    this.options = options;
    this.bufferPages = bufferPages;
    this.pins = pins;
  }

  /** Begins the version after the latest. */
  public Draft begin(Snapshot latest, Draft.Owner owner) {
    Workshop shop = workshopFor(latest);
    described = null;
    if (shop.supply.ranOut()) {
      ranOutOfRoom = true;
      pins.flush();
    }
    Pinned pinned = pins.pinned();
    shop.free.reclaim(pinned);
    if (file.hasOutgrownMappings()) {
      pinned.add(latest.version());
      file.unmapAllBut(pinned::newestUpTo);
    }
    shop.supply.begin(Math.min(Page.countFor(blockBytes), latest.record().livePages()));
    shop.deferred.enterFlushed(latest, pins.flushedVersion());
    if (pins.flushedVersion() == latest.version()) {
      file.backlog().clear();
    } else if (options.durability() == Durability.SYNC && !isPacking) {
      shop.supply.joinWaitingCommits(
          latest.version() - pins.flushedVersion(), latest.record().livePages());
    }
    return new Draft(latest, shop, shop.directories.take(latest, pinned), owner);
  }

  private Workshop workshopFor(Snapshot latest) {
    if (workshop != null && latest.equals(described)) {
      return workshop;
    }
    ranOutOfRoom |= workshop != null && workshop.supply.ranOut();
    workshop = null; // The heap may not hold two.
    if (written == null) {
      lastTrim = latest.version();
      written = new WrittenPages();
    }
    try {
      workshop = new Workshop(latest, options, bufferPages, pins, written);
      return workshop;
    } catch (IOException e) {
      throw Failures.of("read", file.path(), e);
    }
  }

  /**
   * Writes a draft's pages, and returns the commit that they make, or the draft's base if it has
   * changed nothing. The draft is spent; if this throws, it may be {@linkplain #rollBack rolled
   * back}.
   *
   * @param bytesBefore the size of all blocks in the draft's base
   * @param bytesAfter the same for the draft; if it is less, the commit may use the reserve
   */
  public Snapshot prepare(Draft draft, long bytesBefore, long bytesAfter) {
    Workshop shop = draft.shop;
    Snapshot base = draft.base();
    List<LeafEdit> edits = draft.edits();
    if (edits.isEmpty() && draft.filePages == base.record().filePages()) {
      rollBack(draft);
      return base;
    }
    Snapshot next;
    try {
      shop.supply.beginCommit(shop.buffers.inUse() + edits.size() + edits.size() / 128);
      boolean flushesLag = options.durability() == Durability.SYNC;
      Digest digest = base.digest.next(base.version() + 1, pins.flushedVersion(), flushesLag);
      CommitRecord record = shop.tables.write(draft, edits, digest);
      next = new Snapshot(file, record, draft.places, digest, Heritage.NONE);
    } catch (IOException e) {
      throw shop.supply.noteFailure(Failures.of("commit to", file.path(), e));
    }
    int livePages = next.record().livePages();
    int growth = livePages - base.record().livePages();
    if (growth > 0 && bytesAfter >= bytesBefore && !shop.supply.fits(livePages, bytesAfter)) {
      throw shop.supply.full();
    }
    if (next.record().filePages() < base.record().filePages()) {
      lastTrim = next.version();
    }
    // From here on there is no way back for this workshop.
    workshop = null;
    shop.directories.commit(next, draft.end());
    shop.free.commit(next.version());
    blockBytes = bytesAfter;
    ranOutOfRoom &= growth <= 0;
    workshop = shop;
    described = next;
    return next;
  }

  /** Takes back the pages of a draft that has not been prepared, which saves a new workshop. */
  public void rollBack(Draft draft) {
    Workshop shop = workshop;
    if (described == null && shop != null && shop.free.isSound()) {
      shop.directories.rollBack(draft.places, draft.end(), draft.base());
      shop.free.rollBack();
      described = draft.base();
    }
  }

  /**
   * Has every commit take the lowest free pages, or lets them be placed for speed. For any thread.
   */
  public void setPacking(boolean packing) {
    isPacking = packing;
  }

  /** Returns the free pages, with all among them that readers have let go of by now. */
  public Spare spare(Draft draft) {
    Pinned pinned = pins.pinned();
    draft.shop.free.reclaim(pinned);
    draft.shop.free.trim();
    return new Spare(draft, pinned, lastTrim);
  }

  /** Returns whether every page could be copied once more, and the data still grow a little. */
  public boolean hasRoomForSnapshot(Draft draft) {
    return !ranOutOfRoom
        && draft.base().record().livePages() < draft.shop.supply.capacity() * 2L / 5;
  }

  /** Expects the next commit to write as many pages as the one that has just been prepared. */
  public void takeAsTypical(Snapshot base, Snapshot prepared) {
    int growth = prepared.record().livePages() - base.record().livePages();
    if (workshop != null && !prepared.equals(base)) {
      typicalPages = workshop.free.heldBy(base.version(), base.version()) + growth;
    }
  }

  public boolean followsLargeWrite(Draft draft) {
    return typicalPages > draft.base().record().livePages() / 8;
  }

  /** Small commits never need a third copy: only the pinned one, and the one that they change. */
  public boolean isSwollenBy(Draft draft, long version) {
    int live = draft.base().record().livePages();
    if (typicalPages <= live / 32 || version == draft.base().version()) {
      return false;
    }
    return draft.shop.free.heldBy(version, version) + 2L * typicalPages > live * 3L / 4;
  }

  /** Returns whether the store is nearly full, or has been full and has not grown since. */
  public boolean isShortOfSpace(Draft draft) {
    int capacity = draft.shop.supply.capacity();
    return ranOutOfRoom || draft.base().record().livePages() > capacity - capacity / 16;
  }
}
