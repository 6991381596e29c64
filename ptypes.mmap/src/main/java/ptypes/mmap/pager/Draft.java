package ptypes.mmap.pager;

import java.io.IOException;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ptypes.api.CorruptStorageException;
import ptypes.api.StorageException;
import ptypes.api.StorageFullException;
import ptypes.mmap.disk.Failures;
import ptypes.mmap.file.Backing;
import ptypes.mmap.format.Page;
import ptypes.mmap.supply.PageSupply;

/**
 * The address space of the write transaction.
 *
 * <p>The first write to a page copies it to a buffer. When the buffers run out, some <em>spill</em>
 * to free pages of the file, and from then on those pages are changed in place through the mapping.
 * No commit reaches them, so a crash loses nothing, and each is written out once however large the
 * transaction grows.
 */
public final class Draft extends Pages {
  final Workshop shop;

  /** A number above every page of the file that older commits use. */
  int filePages;

  private final Snapshot base;
  private final Owner owner;
  private final PageSupply supply;
  private final Buffers pool;
  private final List<LeafEdit> edited = new ArrayList<>();
  private @Nullable LeafEdit[] edits;
  private int logicalPages;
  private int spillingLeaf;

  /** The first spills are small, since they also pay for cold code and for growing the batch. */
  private int spillPages = 64;

  /** The transaction, which alone decides whether its draft may be used and committed. */
  public interface Owner {
    /** Begins some steps that make sense only together. */
    void beginChange();

    void endChange();

    /** Hears that the draft can no longer be trusted. */
    void fail(Throwable cause);
  }

  Draft(Snapshot base, Workshop shop, int[][] places, Owner owner) {
    super(base.file, base.file.mapped(), places, shop.buffers.arrays);
    this.base = base;
    this.shop = shop;
    this.owner = owner;
    this.supply = shop.supply;
    this.pool = shop.buffers;
    this.edits = shop.edits;
    this.filePages = base.record().filePages();
    resize(base.logicalPages());
  }

  @Override
  public Snapshot base() {
    return base;
  }

  @Override
  public int logicalPages() {
    return logicalPages;
  }

  @Override
  public long fileBytes() {
    return mapped.byteSize();
  }

  /** Lengthens the address space with zeros. */
  public void extend(long pages) {
    if (pages > Page.MAX_COUNT) {
      throw fail(new StorageFullException(file.path() + " cannot hold more than 8 TiB", null));
    }
    resize((int) pages);
  }

  private void resize(int pages) {
    if (leafCount(pages) > places.length) {
      places = Directories.resized(places, leafCount(pages) + places.length / 8);
    }
    if (edits.length < places.length) {
      edits = Arrays.copyOf(edits, places.length);
      shop.edits = edits;
    }
    supply.serve(pages);
    logicalPages = pages;
  }

  public void putByte(long address, byte value) {
    int offset = (int) address & Page.MASK;
    int place = locateWritable(address);
    if (place < 0) {
      arrayOf(place)[Buffers.startOf(place) + offset] = value;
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
      Page.putShort(arrayOf(place), Buffers.startOf(place) + offset, value);
    } else {
      SHORTS.set(mapped, Page.start(place) + offset, value);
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
      Page.putInt(arrayOf(place), Buffers.startOf(place) + offset, value);
    } else {
      INTS.set(mapped, Page.start(place) + offset, value);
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
      Page.putLong(arrayOf(place), Buffers.startOf(place) + offset, value);
    } else {
      LONGS.set(mapped, Page.start(place) + offset, value);
    }
  }

  private void putAcrossPages(long address, long value, int size) {
    owner.beginChange();
    for (int i = 0; i < size; i++) {
      putByte(address + i, (byte) (value >>> (Byte.SIZE * i)));
    }
    owner.endChange();
  }

  /** Returns the place of the draft's own copy of a page, good until the next call. */
  int locateWritable(long address) {
    long leaf = address >>> LEAF_SHIFT;
    LeafEdit edit = leaf < edits.length ? edits[(int) leaf] : null;
    if (edit != null) {
      int index = indexInLeaf(address);
      int place = edit.places[index];
      if (place != ZEROS && edit.isChanged(index)) {
        return place;
      }
    }
    return copyOnWrite(address, OUT_OF_LINE);
  }

  private int copyOnWrite(long address, int calls) {
    return calls == 0 ? copyOnWrite(address) : copyOnWrite(address, calls - 1);
  }

  private int copyOnWrite(long address) {
    owner.beginChange();
    try {
      LeafEdit edit = editToWrite(address);
      int index = indexInLeaf(address);
      int place = edit.places[index] < ZEROS ? edit.places[index] : copy(edit, address);
      edit.change(index, place);
      owner.endChange();
      return place;
    } catch (IOException e) {
      throw failToWrite(e);
    } catch (RuntimeException | Error e) {
      owner.fail(e);
      throw e;
    }
  }

  /** Returns the place of a new buffer with what the base has at an address. */
  private int copy(LeafEdit edit, long address) throws IOException {
    if (pool.isExhausted()) {
      spill();
    }
    int index = indexInLeaf(address);
    int place = pool.take();
    byte[] content = pool.pageFor(place);
    if (edit.places[index] == ZEROS || !isInBase(address)) {
      content = arrayOf(ZEROS);
    } else if (edit.places[index] == 0) {
      file.expectPages(base.record().filePages());
      loader().load(base.entry(edit.places, index), content);
    } else {
      // Verified even though it was before, so that no new checksum ever vouches for damage.
      base.load(base.entry(edit.places, index), content);
    }
    pool.fill(place, content);
    return place;
  }

  @Override
  int fault(long address) {
    try {
      checkAddress(address);
      int leaf = (int) (address >>> LEAF_SHIFT);
      int place = isInBase(address) ? locateInBase(address) : ZEROS;
      if (edits[leaf] == null && place >= ZEROS && isInBase(address)) {
        places[leaf] = base.places[leaf];
      } else {
        edit(leaf).show(indexInLeaf(address), place);
      }
      return place;
    } catch (IOException e) {
      throw failToWrite(e);
    } catch (StorageException e) {
      throw fail(e);
    }
  }

  /** A page that is still in the backlog is read from a buffer, or else has to be written now. */
  private int locateInBase(long address) throws IOException {
    int[] leaf = leafOfBase((int) (address >>> LEAF_SHIFT));
    int index = indexInLeaf(address);
    if (leaf[index] != 0) {
      return leaf[index];
    }
    byte[] waiting =
        file.backlog().isEmpty() ? null : file.backlog().get(base.entry(leaf, index).page());
    if (waiting != null && pool.isHalfFree()) {
      int place = pool.take();
      pool.fill(place, waiting);
      return place;
    } else if (waiting != null) {
      file.backlog().drain();
    }
    return base.locate(address, loader());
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

  LeafEdit edit(int leaf) {
    LeafEdit edit = edits[leaf];
    if (edit == null) {
      edit = new LeafEdit(leaf, leafOfBase(leaf).clone());
      edited.add(edit);
      edits[leaf] = edit;
      places[leaf] = edit.places;
    }
    return edit;
  }

  private int[] leafOfBase(int leaf) {
    if (leaf >= leafCount(base.logicalPages())) {
      return UNKNOWN_LEAF;
    }
    int[] known = base.places[leaf];
    return known[SOURCE] != 0 ? known : base.leaf(leaf, loader());
  }

  /** Makes whole pages read as zeros and gives up their space in the file. */
  public void discard(long address, long pages) {
    owner.beginChange();
    try {
      for (long i = 0; i < pages; i++) {
        move(address + (i << Page.SHIFT), ZEROS);
      }
    } catch (RuntimeException | Error e) {
      owner.fail(e);
      throw e;
    }
    owner.endChange();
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
    makeContiguous(address, length, Page.FIRST);
  }

  /** Does the same, with the first run that is free from page {@code from} of the file on. */
  void makeContiguous(long address, long length, int from) {
    checkRange(address, length);
    owner.beginChange();
    try {
      int pages = (int) Page.countFor(length);
      int first = supply.take(from, pages);
      byte[] content = new byte[Page.SIZE];
      for (int i = 0; i < pages; i++) {
        read(address + Page.start(i), content, 0, Page.SIZE);
        supply.spill(first + i, content);
        move(address + Page.start(i), first + i);
      }
      finishSpill();
    } catch (IOException e) {
      throw failToWrite(e);
    } catch (RuntimeException | Error e) {
      owner.fail(e);
      throw e;
    }
    owner.endChange();
  }

  /**
   * Spills the next buffers, going round the address space: up to the end of a chunk of the file,
   * and no more than a chunk's worth, so that no one write waits for long.
   */
  private void spill() throws IOException {
    int left = Math.min(pool.inUse(), spillPages);
    spillPages = Math.min(2 * spillPages, Backing.CHUNK_PAGES);
    supply.reserve(left);
    for (int leaves = 0; leaves < edits.length; leaves++) {
      LeafEdit edit = edits[spillingLeaf];
      left = edit == null ? left : spill(edit, left);
      if (left == 0) {
        break;
      }
      spillingLeaf = (spillingLeaf + 1) % edits.length;
    }
    finishSpill();
  }

  /** Returns how many more pages are to spill. */
  private int spill(LeafEdit edit, int wanted) throws IOException {
    int left = wanted;
    for (int i = edit.nextChanged(0); i >= 0 && left > 0; i = edit.nextChanged(i + 1)) {
      int place = edit.places[i];
      if (place < ZEROS) {
        int page = supply.take(Page.FIRST, 1);
        supply.spill(page, pool.content(place));
        edit.places[i] = page;
        pool.release(place);
        left = (page + 1) % Backing.CHUNK_PAGES == 0 ? 0 : left - 1;
      }
    }
    return left;
  }

  private void finishSpill() throws IOException {
    supply.finishSpill();
    mapped = file.mapped();
  }

  /** From now on, no page of the file is used twice in this transaction. */
  public void stopReuse() {
    supply.stopReuse();
  }

  /** Returns the leaves with changes, in order. */
  List<LeafEdit> edits() {
    List<LeafEdit> changed = new ArrayList<>(edited.size());
    for (LeafEdit edit : edited) {
      if (edit.needsWriting()) {
        changed.add(edit);
      }
    }
    changed.sort(null);
    return changed;
  }

  /** Gives back what the draft has borrowed, and returns the leaves that it has replaced. */
  int[] end() {
    int[] leaves = new int[edited.size()];
    for (int i = 0; i < leaves.length; i++) {
      leaves[i] = edited.get(i).leaf;
      edits[leaves[i]] = null;
      edited.get(i).forgetBuffers();
    }
    pool.reset();
    return leaves;
  }

  @Override
  public CorruptStorageException corrupt(long address, String problem) {
    return fail(super.corrupt(address, problem));
  }

  private StorageException failToWrite(IOException cause) {
    return fail(supply.noteFailure(Failures.of("write", file.path(), cause)));
  }

  private <T extends Throwable> T fail(T cause) {
    owner.fail(cause);
    return cause;
  }
}
