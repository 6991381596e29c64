package ptypes.mmap.pager;

import ptypes.mmap.format.Page;

/** The address space of a read transaction. */
public final class SnapshotPages extends Pages {
  private static final byte[][] ONLY_ZEROS = {new byte[Page.SIZE]};

  private final Snapshot snapshot;

  public SnapshotPages(Snapshot snapshot) {
    super(snapshot.file, snapshot.mapped, snapshot.places, ONLY_ZEROS);
    this.snapshot = snapshot;
  }

  @Override
  public Snapshot base() {
    return snapshot;
  }

  @Override
  public int logicalPages() {
    return snapshot.logicalPages();
  }

  @Override
  public long fileBytes() {
    return Page.start(snapshot.record().filePages());
  }

  @Override
  int fault(long address) {
    checkAddress(address);
    return snapshot.locate(address, loader());
  }
}
