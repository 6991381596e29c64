package ptypes.mmap.pager;

import java.io.IOException;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ptypes.api.CorruptStorageException;
import ptypes.api.StorageException;
import ptypes.api.StorageFullException;
import ptypes.mmap.disk.Failures;
import ptypes.mmap.format.Page;

/**
 * The address space of the write transaction.
 *
 * <p>The first write to a page copies it to a buffer. When the buffers run out they all
 * <em>spill</em> to free pages of the file, and from then on those pages are changed in place
 * through the mapping. No commit reaches them, so a crash loses nothing, and each is written out
 * once however large the transaction grows.
 */
public final class Draft extends Pages {
  private static final Comparator<LeafEdit> BY_LEAF = Comparator.comparingInt(edit -> edit.leaf);

  private final Snapshot base;
  private final PageSupply supply;
  private final Buffers pool;
  private final List<LeafEdit> edited = new ArrayList<>();
  private @Nullable LeafEdit[] edits;
  private int logicalPages;
  private @Nullable Throwable failure;

  /** Counted, since a thread that is out of stack could not report that it left one undone. */
  private int openChanges;

  Draft(Snapshot base, PageSupply supply, Buffers pool) {
    super(base.file, base.file.mapping().segment, base.places.clone(), pool.pages);
    this.base = base;
    this.supply = supply;
    this.pool = pool;
    this.edits = new LeafEdit[places.length];
    this.logicalPages = base.logicalPages();
    supply.serve(logicalPages);
  }

  public Snapshot base() {
    return base;
  }

  @Override
  public int logicalPages() {
    return logicalPages;
  }

  /** Lengthens the address space with zeros. */
  public void extend(long pages) {
    checkUsable();
    if (pages > Page.MAX_COUNT) {
      throw fail(new StorageFullException(file.path() + " cannot hold more than 8 TiB", null));
    }
    logicalPages = (int) pages;
    supply.serve(logicalPages);
    int known = places.length;
    if (leafCount(logicalPages) > known) {
      places = Arrays.copyOf(places, leafCount(logicalPages) + known / 8);
      edits = Arrays.copyOf(edits, places.length);
      Arrays.fill(places, known, places.length, UNKNOWN_LEAF);
    }
  }

  public void putByte(long address, byte value) {
    int offset = (int) address & Page.MASK;
    int place = locateWritable(address);
    if (place < 0) {
      buffers[~place][offset] = value;
    } else {
      mapped.set(ValueLayout.JAVA_BYTE, Page.start(place) + offset, value);
    }
  }

  public void putShort(long address, short value) {
    int offset = (int) address & Page.MASK;
    if (offset > Page.SIZE - Short.BYTES) {
      putAcrossPages(address, value, Short.BYTES);
      return;
    }
    int place = locateWritable(address);
    if (place < 0) {
      Page.putShort(buffers[~place], offset, value);
    } else {
      mapped.set(SHORT, Page.start(place) + offset, value);
    }
  }

  public void putInt(long address, int value) {
    int offset = (int) address & Page.MASK;
    if (offset > Page.SIZE - Integer.BYTES) {
      putAcrossPages(address, value, Integer.BYTES);
      return;
    }
    int place = locateWritable(address);
    if (place < 0) {
      Page.putInt(buffers[~place], offset, value);
    } else {
      mapped.set(INT, Page.start(place) + offset, value);
    }
  }

  public void putLong(long address, long value) {
    int offset = (int) address & Page.MASK;
    if (offset > Page.SIZE - Long.BYTES) {
      putAcrossPages(address, value, Long.BYTES);
      return;
    }
    int place = locateWritable(address);
    if (place < 0) {
      Page.putLong(buffers[~place], offset, value);
    } else {
      mapped.set(LONG, Page.start(place) + offset, value);
    }
  }

  private void putAcrossPages(long address, long value, int size) {
    for (int i = 0; i < size; i++) {
      putByte(address + i, (byte) (value >>> (Byte.SIZE * i)));
    }
  }

  /** Returns the place of the draft's own copy of a page, good until the next call. */
  int locateWritable(long address) {
    long leaf = address >>> LEAF_SHIFT;
    LeafEdit edit = leaf < edits.length ? edits[(int) leaf] : null;
    if (edit != null) {
      int index = indexInLeaf(address);
      int place = edit.places[index];
      if (place < ZEROS || (place > 0 && edit.isChanged(index))) {
        return place;
      }
    }
    return copyOnWrite(address);
  }

  private int copyOnWrite(long address) {
    checkUsable();
    try {
      LeafEdit edit = editToWrite(address);
      if (pool.isExhausted()) {
        spill();
      }
      int index = indexInLeaf(address);
      int place = pool.take();
      if (edit.places[index] == ZEROS || !isInBase(address)) {
        Arrays.fill(buffers[~place], (byte) 0);
      } else {
        if (edit.places[index] == 0) {
          file.requirePages(base.record().filePages());
        }
        // Verified even if it was before, so that no new checksum ever vouches for damage.
        base.verifiedCopy(address, buffers[~place]);
      }
      edit.change(index, place);
      return place;
    } catch (IOException e) {
      throw failToWrite(e);
    } catch (RuntimeException | Error e) {
      fail(e);
      throw e;
    }
  }

  @Override
  int fault(long address) {
    checkUsable();
    try {
      checkAddress(address);
      int leaf = (int) (address >>> LEAF_SHIFT);
      int place = isInBase(address) ? base.locate(address) : ZEROS;
      if (edits[leaf] == null && isInBase(address)) {
        places[leaf] = base.places[leaf];
      } else {
        edit(leaf).places[indexInLeaf(address)] = place;
      }
      return place;
    } catch (RuntimeException | Error e) {
      fail(e);
      throw e;
    }
  }

  private boolean isInBase(long address) {
    return address < Page.start(base.logicalPages());
  }

  private LeafEdit editToWrite(long address) {
    checkAddress(address);
    if (address < Page.SIZE) {
      throw corrupt(address, "something is written through a null address");
    }
    return edit((int) (address >>> LEAF_SHIFT));
  }

  private LeafEdit edit(int leaf) {
    LeafEdit edit = edits[leaf];
    if (edit == null) {
      boolean exists = leaf < leafCount(base.logicalPages());
      edit = new LeafEdit(leaf, (exists ? base.leaf(leaf) : UNKNOWN_LEAF).clone());
      edits[leaf] = edit;
      places[leaf] = edit.places;
      edited.add(edit);
    }
    return edit;
  }

  /** Makes whole pages read as zeros and gives up their space in the file. */
  public void discard(long address, long pages) {
    checkUsable();
    try {
      for (long i = 0; i < pages; i++) {
        move(address + (i << Page.SHIFT), ZEROS);
      }
    } catch (RuntimeException | Error e) {
      fail(e);
      throw e;
    }
  }

  /** Gives a page a new place, and frees the one that the draft had for it. */
  private void move(long address, int newPlace) {
    LeafEdit edit = editToWrite(address);
    int index = indexInLeaf(address);
    int place = edit.places[index];
    if (place < ZEROS) {
      pool.release(place);
    } else if (place > 0 && edit.isChanged(index)) {
      supply.release(place);
    }
    if (place != newPlace) {
      edit.change(index, newPlace);
    }
  }

  /** Spills a range to one run of the file, where it stays through the commit. */
  public void makeContiguous(long address, long length) {
    checkUsable();
    checkRange(address, length);
    try {
      int pages = (int) Page.countFor(length);
      int first = supply.take(pages);
      byte[] content = new byte[Page.SIZE];
      for (int i = 0; i < pages; i++) {
        read(address + Page.start(i), content, 0, Page.SIZE);
        supply.write(first + i, content);
        move(address + Page.start(i), first + i);
      }
      finishSpill();
    } catch (IOException e) {
      throw failToWrite(e);
    } catch (RuntimeException | Error e) {
      fail(e);
      throw e;
    }
  }

  private void spill() throws IOException {
    supply.reserve(pool.inUse());
    for (LeafEdit edit : edits()) {
      for (int i = edit.nextChanged(0); i >= 0; i = edit.nextChanged(i + 1)) {
        int place = edit.places[i];
        if (place < ZEROS) {
          edit.places[i] = supply.append(buffers[~place]);
          pool.release(place);
        }
      }
    }
    finishSpill();
  }

  private void finishSpill() throws IOException {
    supply.drain();
    mapped = file.mapping().segment;
    file.unmapUnpublished();
  }

  /** Returns the leaves with changes, in order. */
  List<LeafEdit> edits() {
    List<LeafEdit> changed = new ArrayList<>(edited.size());
    for (LeafEdit edit : edited) {
      if (edit.nextChanged(0) >= 0) {
        changed.add(edit);
      }
    }
    changed.sort(BY_LEAF);
    return changed;
  }

  @Override
  public CorruptStorageException corrupt(long address, String problem) {
    return fail(super.corrupt(address, problem));
  }

  private StorageException failToWrite(IOException cause) {
    return fail(supply.noteFailure(Failures.of("write", file.path(), cause)));
  }

  /**
   * Gives up, since an operation may have stopped half-way. Without its tables the draft sends
   * every access down a slow path, where it is refused.
   */
  public <T extends Throwable> T fail(T cause) {
    failure = failure == null ? cause : failure;
    places = new int[0][];
    edits = new LeafEdit[0];
    return cause;
  }

  public void beginChange() {
    checkUsable();
    openChanges++;
  }

  public void endChange() {
    if (openChanges == 0) {
      throw new IllegalStateException("endChange() has no beginChange() to match");
    }
    openChanges--;
  }

  /** Throws unless the draft may be committed. */
  void checkWhole() {
    checkUsable();
    if (openChanges != 0) {
      throw new IllegalStateException(
          "This write transaction holds half of an operation, which was ended by something that"
              + " was thrown and caught. It can only be rolled back");
    }
  }

  public void checkUsable() {
    if (failure != null) {
      throw new IllegalStateException(
          "This write transaction has failed and can only be rolled back: " + failure, failure);
    }
  }
}
