package ptypes.mmap.log;

import java.io.IOException;
import ptypes.mmap.disk.Disk;
import ptypes.mmap.format.Header;
import ptypes.mmap.format.Page;
import ptypes.mmap.pager.Snapshot;
import ptypes.mmap.pager.TableWalk;

/** Copies a snapshot page by page, which needs no knowledge of its types. */
public final class Backup {
  private Backup() {}

  /** Keeps each page's position, so that the table and the contiguous runs stay as they are. */
  public static void write(Disk source, Snapshot snapshot, Disk target) throws IOException {
    target.grow(Page.start(snapshot.record().filePages()));
    new TableWalk(snapshot, true, 0) {
      @Override
      protected void visit(int page, byte[] content) throws IOException {
        target.write(Page.start(page), content, Page.SIZE);
      }
    }.run();
    Slots.finish(target, Header.formatOf(source), snapshot.record());
  }
}
