package ptypes.api.heap;

import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import ptypes.api.spi.Memory;

/** A transaction on a heap: its memory, and what only the store itself may do with that. */
public interface Space extends Memory, AutoCloseable {
  /** The address of 256 bytes that every heap has, from which the store finds the rest. */
  long ANCHOR = PAGE_SIZE;

  /** No two blocks start closer together than this. */
  int MIN_BLOCK = 16;

  /** Returns the file, for messages. */
  Path path();

  /** Allocates a block that {@link #isObject} tells from all data, whatever the data's bytes. */
  long allocateObject(long size);

  /** Returns whether a block from {@link #allocateObject} starts at {@code address}. */
  boolean isObject(long address);

  /** Returns whether the sixteen bytes at an address are these two longs, in one access. */
  boolean holds(long address, long first, long second);

  /** Returns the size of the block that starts at {@code address}, or zero if none does. */
  long blockSize(long address);

  /** Returns the sum of all blocks' sizes. */
  long usedBytes();

  /** Returns whether the heap has met its maximum size or a full disk, and has not shrunk since. */
  boolean isShortOfSpace();

  /**
   * Returns whether the maximum size leaves room for a snapshot of which every page is replaced.
   */
  boolean hasRoomForSnapshot();

  /** Returns whether the last transaction that had a watcher wrote over an eighth of all pages. */
  boolean followsLargeWrite();

  /** Returns the number of the commit that the transaction began on. */
  long version();

  /**
   * Returns whether a reader of that commit holds so many pages that the file would near three
   * copies of the data, were this transaction as large as the last that had a watcher.
   */
  boolean isSwollenBy(long version);

  /** Returns the address of the first block that starts at {@code address} or later, or zero. */
  long nextBlock(long address);

  /** Gives a write transaction its one watcher. */
  void watch(Watcher watcher);

  /** Tells the watcher, if there is one, of a block that was found by other ways than the root. */
  void noteRegained(long address);

  /** Tells the watcher, if there is one, of a reference that is overwritten or removed. */
  void noteDropped();

  /** Frees every block whose address {@code live} rejects. */
  void sweep(LongPredicate live);

  /** In a read transaction, reads every page again and verifies it, and then the allocator. */
  void check(Consumer<String> problems);

  /** Throws a {@code CorruptStorageException} if the file has been cut short under its mapping. */
  void checkLength();

  /** Ends this object, and returns another that carries on the same write transaction. */
  Space renew(String reason);

  /** Has the commit mark the file as one of the newest format, which older releases refuse. */
  void upgradeFormat();

  /** Commits and ends a write transaction. It is ended on failure too. */
  void commit();

  /** Ends the transaction, if it is still open, without committing. */
  @Override
  void close();
}
