package ptypes.api.trace;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import ptypes.api.StorageFullException;
import ptypes.api.binding.Bindings;
import ptypes.api.binding.ObjectLayout;
import ptypes.api.catalog.Anchor;
import ptypes.api.catalog.Layout;
import ptypes.api.heap.Heap;
import ptypes.api.heap.Space;
import ptypes.api.heap.Watcher;
import ptypes.api.spi.Erasure;
import ptypes.api.spi.Memory;

/**
 * Leaves no byte of a deleted value in the address space. It goes through the objects by address,
 * which needs no snapshot and no marks, so no {@link Cycle} may be freeing their parts meanwhile.
 */
public final class Eraser implements Watcher {
  private final Heap heap;
  private final Function<Space, Bindings> binder;
  private final Runnable collection;
  private final Set<String> unerasedTypes = new TreeSet<>();
  private int itemsPerSlice;
  private boolean hasDropped;

  /** The block in hand, or an address from which to look for the next. */
  private long cursor;

  private long cursorAtLastCommit;

  /** Where a pass ends. What lies beyond is newer, and a writer could add to it for ever. */
  private long end;

  private @Nullable Job job;

  /** The erasure of the object at the cursor, which a migration may change or free. */
  private record Job(Erasure erasure, long generation, long header) {}

  private Eraser(
      Heap heap, int itemsPerSlice, Function<Space, Bindings> binder, Runnable collection) {
    this.heap = heap;
    this.itemsPerSlice = itemsPerSlice;
    this.binder = binder;
    this.collection = collection;
  }

  /**
   * Collects and erases, in short write transactions.
   *
   * @param collection collects all garbage, and no other cycle may start meanwhile
   * @return the container types whose providers cannot erase
   */
  public static List<String> collectAndErase(
      Heap heap, int itemsPerSlice, Function<Space, Bindings> binder, Runnable collection) {
    collection.run();
    Eraser eraser = new Eraser(heap, itemsPerSlice, binder, collection);
    eraser.pass(eraser::eraseInNextObject);
    // The copy of a deleted key in a tree's branch may have kept an interned string alive.
    if (eraser.hasDropped) {
      collection.run();
    }
    eraser.pass(eraser::eraseAroundNextBlock);
    return List.copyOf(eraser.unerasedTypes);
  }

  /** Erasing copies pages, so a store that is nearly full has to take it in smaller slices. */
  private void pass(Predicate<Space> item) {
    try (Space space = heap.beginRead()) {
      end = space.limit();
    }
    for (cursorAtLastCommit = 0; ; itemsPerSlice = Math.ceilDiv(itemsPerSlice, 8)) {
      cursor = cursorAtLastCommit;
      job = null;
      try {
        new Slices(heap, itemsPerSlice, this::collectIfDue, this::beginSlice).repeat(item);
        return;
      } catch (StorageFullException e) {
        if (itemsPerSlice == 1) {
          throw e;
        }
      }
    }
  }

  /** Stands in for the cycles that the writers may not start. */
  private void collectIfDue() {
    boolean isDue;
    try (Space space = heap.beginRead()) {
      isDue = Arrears.of(space).isNearlyOverdue();
    }
    if (isDue) {
      collection.run();
    }
  }

  private void beginSlice(Space space) {
    space.watch(this);
    cursorAtLastCommit = cursor;
  }

  @Override
  public void regained(long address) {}

  @Override
  public void dropped(Space space) {
    hasDropped = true;
  }

  private boolean eraseInNextObject(Space space) {
    long block = space.nextBlock(cursor);
    if (block == 0 || block >= end) {
      return false;
    }
    boolean isDone = !space.isObject(block) || !eraseSome(space, block);
    cursor = isDone ? block + 1 : block;
    job = isDone ? null : job;
    return true;
  }

  /** Returns whether the object has more to erase. */
  private boolean eraseSome(Space space, long object) {
    long generation = space.getLong(Anchor.GENERATION);
    long header = space.getLong(object);
    if (job == null || job.generation != generation || job.header != header) {
      ObjectLayout layout = binder.apply(space).dynamic().layoutAt(space, object);
      Erasure erasure = layout.erasure().orElse(null);
      if (erasure == null) {
        unerasedTypes.add(layout.type().toString());
        return false;
      }
      job = new Job(erasure, generation, header);
    }
    return job.erasure.step(space, object + Layout.HEADER_SIZE);
  }

  /** Takes a page of small blocks at a time. Free pages read as zeros already. */
  private boolean eraseAroundNextBlock(Space space) {
    long block = space.nextBlock(cursor);
    if (block == 0 || block >= end) {
      return false;
    }
    long free = block - block % Memory.PAGE_SIZE;
    cursor = free + Memory.PAGE_SIZE;
    for (; block != 0 && block < cursor; block = space.nextBlock(block + 1)) {
      space.erase(free, block - free);
      free = block + space.blockSize(block);
    }
    space.erase(free, Math.max(0, cursor - free));
    return true;
  }
}
