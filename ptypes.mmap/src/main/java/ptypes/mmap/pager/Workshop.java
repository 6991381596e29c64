package ptypes.mmap.pager;

import java.io.IOException;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import ptypes.api.Durability;
import ptypes.api.heap.HeapOptions;
import ptypes.mmap.file.PageWriter;
import ptypes.mmap.file.StoreFile;
import ptypes.mmap.supply.FreePages;
import ptypes.mmap.supply.PageSupply;
import ptypes.mmap.supply.Pins;

/**
 * All that the writer keeps in memory between commits. Every bit of it follows from the page table,
 * so after a failure that may have left it in disorder it is thrown away and built again.
 */
final class Workshop {
  final FreePages free;
  final PageSupply supply;
  final TableWriter tables;
  final Buffers buffers;
  final Deferred deferred = new Deferred();
  final Directories directories = new Directories();

  /** The draft's edits by leaf. All are null between transactions. */
  @Nullable LeafEdit[] edits = new LeafEdit[0];

  Workshop(Snapshot latest, HeapOptions options, int bufferPages, Pins pins, WrittenPages written)
      throws IOException {
    StoreFile file = latest.file;
    BitSet live = new TableWalk(latest, false, 0).run();
    TableWalk.checkCount(latest, live);
    for (int first = live.nextSetBit(0); first >= 0; ) {
      int end = live.nextClearBit(first);
      file.backing().add(first, end);
      first = live.nextSetBit(end);
    }
    boolean relaxed = options.durability() == Durability.RELAXED;
    free = new FreePages(live, latest.record().filePages(), latest.version());
    buffers = new Buffers(bufferPages);
    PageWriter writer = new PageWriter(file, relaxed, buffers.kept);
    supply = new PageSupply(file, free, writer, options.maxSize(), pins);
    tables = new TableWriter(supply, free, written);
  }
}
