package ptypes.mmap.pager;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;
import ptypes.api.CorruptStorageException;
import ptypes.api.heap.Space;
import ptypes.api.spi.Memory;
import ptypes.mmap.file.StoreFile;
import ptypes.mmap.format.Entry;
import ptypes.mmap.format.Page;

/**
 * The address space as one transaction reads it. This is the hot path of every read.
 *
 * <p>A logical page is found through {@link #places}, a cache of the page table on the Java heap. A
 * <em>place</em> is positive for a verified page of the file, negative for one of the {@link
 * Buffers}, and zero for a page that has not been looked up yet.
 */
public abstract sealed class Pages permits SnapshotPages, Draft {
  /** The place of every page that holds only zeros: buffer 0, which is never written. */
  static final int ZEROS = ~0;

  /** A leaf of the cache ends with the file page of the table's own leaf, once that is verified. */
  static final int SOURCE = Entry.PER_PAGE;

  /** Stands in for each leaf that nothing is known of, which saves the hot path a null check. */
  static final int[] UNKNOWN_LEAF = new int[SOURCE + 1];

  static final int LEAF_SHIFT = Page.SHIFT + Entry.BITS;

  /**
   * The JIT inlines a method into itself only once, so the last of this many calls stays a call.
   * That keeps a slow path out of every access. While pages are being touched for the first time it
   * looks hot, and with it inside an access would be too large to be inlined in its turn.
   */
  static final int OUT_OF_LINE = 2;

  // The JIT inlines no more than 15 calls deep, of which an access to a segment takes half. These
  // save one, and for the same reason the accesses below share no helper.
  static final VarHandle SHORTS = Page.SHORT.varHandle();
  static final VarHandle INTS = Page.INT.varHandle();
  static final VarHandle LONGS = Page.LONG.varHandle();

  final StoreFile file;
  MemorySegment mapped;
  int[][] places;
  private final byte[][] buffers;

  private @Nullable Loader loader;

  /** Takes what a prefetch has read, which the JIT would otherwise leave unread. */
  @SuppressWarnings("UnusedVariable")
  private int prefetched;

  Pages(StoreFile file, MemorySegment mapped, int[][] places, byte[][] buffers) {
    this.file = file;
    this.mapped = mapped;
    this.places = places;
    this.buffers = buffers;
  }

  /** Returns the commit that the transaction began on. */
  public abstract Snapshot base();

  /**
   * Returns a length of the file that holds every page, and that it has for as long as this lives.
   */
  public abstract long fileBytes();

  final Loader loader() {
    if (loader == null) {
      loader = new Loader(base());
    }
    return loader;
  }

  /** Returns the size of the address space. */
  public abstract int logicalPages();

  /** Looks up, verifies and caches the place of a page that the cache lacks. */
  abstract int fault(long address);

  public CorruptStorageException corrupt(long address, String problem) {
    return file.corrupt(problem + " (at address 0x" + Long.toHexString(address) + ")");
  }

  static int leafCount(int logicalPages) {
    return ((logicalPages - 1) >>> Entry.BITS) + 1;
  }

  static int indexInLeaf(long address) {
    return (int) (address >>> Page.SHIFT) & (Entry.PER_PAGE - 1);
  }

  final void checkAddress(long address) {
    if (address >>> Page.SHIFT >= logicalPages()) {
      throw corrupt(address, "something points outside the store");
    }
  }

  /** Throws unless the whole range lies in the address space. */
  public final void checkRange(long address, long length) {
    if (address < 0 || length < 0 || length > Page.start(logicalPages()) - address) {
      throw corrupt(address, "a range of " + length + " bytes does not fit in the store");
    }
  }

  /** Returns the array that holds the buffer at a place. */
  final byte[] arrayOf(int place) {
    return buffers[Buffers.arrayOf(place)];
  }

  private int cachedPlace(long address) {
    long leaf = address >>> LEAF_SHIFT;
    int[][] known = places;
    return leaf < known.length ? known[(int) leaf][indexInLeaf(address)] : 0;
  }

  final int locate(long address) {
    int place = cachedPlace(address);
    return place != 0 ? place : fault(address, OUT_OF_LINE);
  }

  private int fault(long address, int calls) {
    return calls == 0 ? fault(address) : fault(address, calls - 1);
  }

  public final byte getByte(long address) {
    int offset = (int) address & Page.MASK;
    int place = locate(address);
    return place > 0
        ? mapped.get(ValueLayout.JAVA_BYTE, Page.start(place) + offset)
        : arrayOf(place)[Buffers.startOf(place) + offset];
  }

  public final short getShort(long address) {
    int offset = (int) address & Page.MASK;
    if (offset > Page.SIZE - Short.BYTES) {
      return (short) getAcrossPages(address, Short.BYTES);
    }
    int place = locate(address);
    return place > 0
        ? (short) SHORTS.get(mapped, Page.start(place) + offset)
        : Page.getShort(arrayOf(place), Buffers.startOf(place) + offset);
  }

  public final int getInt(long address) {
    int offset = (int) address & Page.MASK;
    if (offset > Page.SIZE - Integer.BYTES) {
      return (int) getAcrossPages(address, Integer.BYTES);
    }
    int place = locate(address);
    return place > 0
        ? (int) INTS.get(mapped, Page.start(place) + offset)
        : Page.getInt(arrayOf(place), Buffers.startOf(place) + offset);
  }

  public final long getLong(long address) {
    int offset = (int) address & Page.MASK;
    if (offset > Page.SIZE - Long.BYTES) {
      return getAcrossPages(address, Long.BYTES);
    }
    int place = locate(address);
    return place > 0
        ? (long) LONGS.get(mapped, Page.start(place) + offset)
        : Page.getLong(arrayOf(place), Buffers.startOf(place) + offset);
  }

  /** Does what {@link Space#holds} does. */
  public final boolean holds(long address, long first, long second) {
    int offset = (int) address & Page.MASK;
    if (offset > Page.SIZE - 2 * Long.BYTES) {
      return getAcrossPages(address, Long.BYTES) == first
          && getAcrossPages(address + Long.BYTES, Long.BYTES) == second;
    }
    int place = locate(address);
    if (place > 0) {
      long position = Page.start(place) + offset;
      return (long) LONGS.get(mapped, position) == first
          && (long) LONGS.get(mapped, position + Long.BYTES) == second;
    }
    int start = Buffers.startOf(place) + offset;
    return Page.getLong(arrayOf(place), start) == first
        && Page.getLong(arrayOf(place), start + Long.BYTES) == second;
  }

  /** Does what {@link Memory#findLong} does. Most searches end in the page where they begin. */
  public final long findLong(long address, long end, int stride, long wanted) {
    if (stride <= 0) {
      throw new IllegalArgumentException("A search cannot have a stride of " + stride);
    } else if (address >= end) {
      return ~end;
    }
    int place = locate(address);
    long page = address & -Page.SIZE;
    long limit = Math.min(end - page, Page.SIZE - Long.BYTES + 1);
    long offset = address - page;
    for (; offset < limit; offset += stride) {
      long found =
          place > 0
              ? (long) LONGS.get(mapped, Page.start(place) + offset)
              : Page.getLong(arrayOf(place), Buffers.startOf(place) + (int) offset);
      if (found == 0) {
        return ~(page + offset);
      } else if (found == wanted) {
        return page + offset;
      }
    }
    return page + offset >= end ? ~end : findAcrossPages(page + offset, end, stride, wanted);
  }

  private long findAcrossPages(long address, long end, int stride, long wanted) {
    for (long at = address; at < end; at += stride) {
      long found = getLong(at);
      if (found == 0 || found == wanted) {
        return found == 0 ? ~at : at;
      }
    }
    return ~end;
  }

  /**
   * Reads a byte at each address whose page has been verified. The reads have a loop to themselves,
   * so short that the processor has many of them under way at once.
   */
  public final void prefetch(long[] addresses, int count) {
    int positions = 0;
    for (int i = 0; i < count; i++) {
      int place = cachedPlace(addresses[i]);
      if (place > 0) {
        addresses[positions++] = Page.start(place) + (addresses[i] & Page.MASK);
      }
    }
    int sum = 0;
    for (int i = 0; i < positions; i++) {
      sum += mapped.get(ValueLayout.JAVA_BYTE, addresses[i]);
    }
    prefetched = sum;
  }

  private long getAcrossPages(long address, int size) {
    long value = 0;
    for (int i = 0; i < size; i++) {
      value |= (getByte(address + i) & 0xFFL) << (Byte.SIZE * i);
    }
    return value;
  }

  public final void read(long address, byte[] target, int start, int length) {
    for (int done = 0; done < length; ) {
      int offset = (int) (address + done) & Page.MASK;
      int step = Math.min(length - done, Page.SIZE - offset);
      int place = locate(address + done);
      if (place > 0) {
        long position = Page.start(place) + offset;
        Page.read(mapped, position, target, start + done, step);
      } else {
        System.arraycopy(
            arrayOf(place), Buffers.startOf(place) + offset, target, start + done, step);
      }
      done += step;
    }
  }

  public final void read(long address, MemorySegment target) {
    for (long done = 0; done < target.byteSize(); ) {
      int offset = (int) (address + done) & Page.MASK;
      int step = (int) Math.min(target.byteSize() - done, Page.SIZE - offset);
      int place = locate(address + done);
      if (place > 0) {
        MemorySegment.copy(mapped, Page.start(place) + offset, target, done, step);
      } else {
        MemorySegment.copy(
            arrayOf(place),
            Buffers.startOf(place) + offset,
            target,
            ValueLayout.JAVA_BYTE,
            done,
            step);
      }
      done += step;
    }
  }

  /** Verifies a range that lies in one piece, and returns its position in the file. */
  public final long positionOf(long address, long length) {
    checkRange(address, length);
    int first = locate(address);
    for (int i = 0; i < Page.countFor(length); i++) {
      if (first < 0 || (address & Page.MASK) != 0 || locate(address + Page.start(i)) != first + i) {
        throw corrupt(address, "a block that is to be viewed does not lie in one piece");
      }
    }
    return Page.start(first);
  }
}
