package ptypes.mmap.heap;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import ptypes.mmap.pager.Draft;
import ptypes.mmap.pager.Pages;
import ptypes.mmap.pager.StoreFile;

/**
 * The contiguous blocks that one transaction has viewed or written. Each view is a mapping of its
 * own in a confined arena: that is what lets it end, and ending it pauses no other thread.
 */
final class Views {
  private record View(Arena arena, MemorySegment segment) {}

  private final Map<Long, View> open = new HashMap<>();
  private final Set<Long> gathered = new HashSet<>();
  private long lastGathered;

  @SuppressWarnings("MustBeClosedChecker") // end and endAll close the arena.
  MemorySegment view(StoreFile file, Pages pages, long address, long size) {
    View view = open.get(address);
    if (view == null || view.segment().byteSize() < size) {
      end(address);
      long position = pages.positionOf(address, size);
      Arena arena = Arena.ofConfined();
      view = new View(arena, file.view(position, size, arena));
      open.put(address, view);
    }
    return view.segment().asSlice(0, size);
  }

  void keepContiguous(Draft draft, long address, long size) {
    if (address != lastGathered && gathered.add(address)) {
      end(address);
      draft.makeContiguous(address, size);
    }
    lastGathered = address;
  }

  /** Forgets a block that is freed. */
  void forget(long address) {
    end(address);
    gathered.remove(address);
    lastGathered = 0;
  }

  private void end(long address) {
    View view = open.remove(address);
    if (view != null) {
      view.arena().close();
    }
  }

  void endAll() {
    for (View view : open.values()) {
      view.arena().close();
    }
    open.clear();
    gathered.clear();
    lastGathered = 0;
  }
}
