package ptypes.api.spi;

import java.lang.foreign.MemorySegment;
import ptypes.api.CorruptStorageException;

/**
 * A store as one transaction sees it: a flat space of little-endian bytes, changed as if in place.
 *
 * <p>An address stays the same until the store is compacted. No block has the address zero. Access
 * needs no alignment, but is fastest within one {@linkplain #PAGE_SIZE page}; a commit costs as
 * much as the pages that were written to.
 *
 * <p>Every access throws {@link IllegalStateException} after the transaction has ended or on
 * another thread, and so does every change in a read transaction.
 */
public interface Memory {
  /** The unit in which changes are copied, checksummed and written. */
  int PAGE_SIZE = 4096;

  /** Returns whether this is a write transaction. If not, what is read may be cached. */
  boolean isWritable();

  /** Throws what a read would throw now, for operations that answer from a cache. */
  void checkReadable();

  /** Throws what a write would throw now, for operations that may turn out to write nothing. */
  void checkWritable();

  /**
   * Begins a change that takes several writes and makes sense only as a whole. The transaction
   * cannot commit until {@link #endChange} has matched this call. Changes may nest.
   *
   * <p>Check arguments and search first: whatever is thrown after this call, a {@link
   * StackOverflowError} included, leaves the change open and the transaction fit only to roll back.
   *
   * @throws IllegalStateException as {@link #checkWritable} does
   */
  void beginChange();

  /** Ends the innermost change, which is now whole. Never call it from a {@code finally} block. */
  void endChange();

  /** Returns a random seed for the hashes of a new container, to be stored with it. */
  long newSeed();

  /** Returns an address above all blocks: a bound for sizes and counts that might be damaged. */
  long limit();

  /** Reads one byte. */
  byte getByte(long address);

  /** Reads two bytes. */
  short getShort(long address);

  /** Reads four bytes. */
  int getInt(long address);

  /** Reads eight bytes. */
  long getLong(long address);

  /**
   * Searches the longs at {@code address}, {@code address + stride} and so on, while their
   * addresses are below {@code end}, for the first that is {@code wanted} or zero. That is the
   * probe of a hash table, and takes little longer than one read.
   *
   * @return the address of that long; or, if it is zero, the complement ({@code ~}) of its address;
   *     or {@code ~end} if there is none
   * @throws IllegalArgumentException if the stride is not positive
   */
  long findLong(long address, long end, int stride, long wanted);

  /**
   * Hints that the first {@code count} of these addresses are about to be read. They are fetched
   * from main memory together, which takes a fraction of the time that it takes one by one. Any
   * number will do as an address, and the array may be overwritten.
   */
  void prefetch(long[] addresses, int count);

  /** Writes one byte. */
  void putByte(long address, byte value);

  /** Writes two bytes. */
  void putShort(long address, short value);

  /** Writes four bytes. */
  void putInt(long address, int value);

  /** Writes eight bytes. */
  void putLong(long address, long value);

  /** Reads {@code length} bytes into an array, from {@code offset} on. */
  void read(long address, byte[] target, int offset, int length);

  /** Writes {@code length} bytes of an array, from {@code offset} on. */
  void write(long address, byte[] source, int offset, int length);

  /** Fills a segment, which may wrap an array of any primitive type. */
  void read(long address, MemorySegment target);

  /** Writes all of a segment, which may wrap an array of any primitive type. */
  void write(long address, MemorySegment source);

  /** Copies bytes within this memory. The ranges may overlap. */
  void copy(long from, long to, long length);

  /** Sets bytes to zero. Whole pages among them give their space in the file back. */
  void clear(long address, long length);

  /** Does what {@link #clear} does, but reads first, and writes to no page that has zeros there. */
  void erase(long address, long length);

  /**
   * Returns the address of a new block of zeros, a multiple of 8. A block of up to half a page lies
   * within one page. A larger one starts on a page, and its pages cost neither time nor space in
   * the file until they are written to.
   */
  long allocate(long size);

  /** Frees a block from {@link #allocate}. */
  void free(long address);

  /**
   * Keeps a block in one piece in the file, so that it can be {@linkplain #view viewed}. Call it
   * for a new block, and again in each transaction before writing to the block; never {@link
   * #clear} it. The first call in a transaction copies the whole block and ends its views.
   *
   * @param size the size that it was allocated with, which must be more than half a page
   */
  void keepContiguous(long address, long size);

  /**
   * Returns a {@linkplain #keepContiguous contiguous} block as a read-only segment, with its
   * checksums verified and without a copy. The segment is confined to this thread, and ends when
   * the transaction does or the block is freed.
   */
  MemorySegment view(long address, long size);

  /**
   * Returns the exception to throw when stored bytes make no sense. It names the file and the
   * address, and a write transaction can no longer commit.
   */
  CorruptStorageException corrupt(long address, String problem);
}
