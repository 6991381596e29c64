package ptypes.mmap.heap;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import ptypes.mmap.file.StoreFile;
import ptypes.mmap.pager.Draft;
import ptypes.mmap.pager.Pages;

/**
 * The contiguous blocks that one transaction has viewed or written.
 *
 * <p>A view ends with its arena, which is confined so that ending it pauses no other thread. But a
 * segment with an arena of its own needs a mapping of its own, and a process has few. So views are
 * slices of one mapping of the whole file. Only a write transaction has to end some views before
 * the others, and gives the first few a mapping each; those beyond keep the bytes that they last
 * showed.
 */
final class Views {
  private static final int MAX_OWN_MAPPINGS = 256;

  private record View(Arena arena, MemorySegment segment) {}

  private final StoreFile file;
  private final Pages pages;
  private final Map<Long, View> own = new HashMap<>();

  /** Each maps more of the file than the one before. */
  private final List<View> shared = new ArrayList<>();

  private final Set<Long> gathered = new HashSet<>();
  private long lastGathered;

  /** The view that was asked for last, since a loop asks for it again and again. */
  private long lastAddress;

  private MemorySegment lastView = MemorySegment.NULL;

  Views(StoreFile file, Pages pages) {
    this.file = file;
    this.pages = pages;
  }

  MemorySegment view(long address, long size) {
    if (address != lastAddress || lastView.byteSize() < size) {
      View known = own.get(address);
      lastView =
          known != null && known.segment().byteSize() >= size
              ? known.segment()
              : open(address, size);
      lastAddress = address;
    }
    return lastView.asSlice(0, size);
  }

  private MemorySegment open(long address, long size) {
    end(address);
    long position = pages.positionOf(address, size);
    if (pages instanceof Draft draft) {
      if (own.size() < MAX_OWN_MAPPINGS) {
        View view = map(position, size);
        own.put(address, view);
        return view.segment();
      }
      draft.stopReuse();
    }
    if (shared.isEmpty() || shared.getLast().segment().byteSize() < position + size) {
      shared.add(map(0, pages.fileBytes()));
    }
    return shared.getLast().segment().asSlice(position, size);
  }

  @SuppressWarnings("MustBeClosedChecker") // end and endAll close the arena.
  private View map(long position, long size) {
    Arena arena = Arena.ofConfined();
    return new View(arena, file.view(position, size, arena));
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
    lastView = MemorySegment.NULL;
    View view = own.remove(address);
    if (view != null) {
      view.arena().close();
    }
  }

  /** May be called again after it has been cut short. */
  void endAll() {
    lastView = MemorySegment.NULL;
    shared.addAll(own.values());
    own.clear();
    while (!shared.isEmpty()) {
      shared.removeLast().arena().close();
    }
    gathered.clear();
    lastGathered = 0;
  }
}
