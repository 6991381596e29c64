package ptypes.mmap.heap;

import ptypes.mmap.heap.Readers.Reader;
import ptypes.mmap.pager.Pages;
import ptypes.mmap.pager.Snapshot;
import ptypes.mmap.pager.SnapshotPages;

/** The life of a read transaction: it pins one commit until it is closed. */
final class Reading extends Life {
  final MappedSpace space;
  private final SnapshotPages pages;
  private final Reader reader;
  private boolean hasEnded;

  Reading(MappedHeap heap, Snapshot snapshot, Reader reader) {
    super(heap);
    this.pages = new SnapshotPages(snapshot);
    this.reader = reader;
    this.space = new MappedSpace(this);
  }

  @Override
  Pages pages() {
    return pages;
  }

  @Override
  Views views() {
    Views views = super.views();
    reader.views = views;
    return views;
  }

  @Override
  boolean hasEnded() {
    return hasEnded;
  }

  @Override
  IllegalStateException refusal() {
    return ended("has ended");
  }

  @Override
  void close() {
    endViews();
    heap.leave(reader, pages.base());
    hasEnded = true;
  }
}
