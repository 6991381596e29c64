package ptypes.mmap.heap;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;
import ptypes.api.CorruptStorageException;
import ptypes.api.heap.Space;
import ptypes.mmap.alloc.Allocator;
import ptypes.mmap.alloc.AllocatorCheck;
import ptypes.mmap.alloc.PageMap;
import ptypes.mmap.disk.Failures;
import ptypes.mmap.format.Header;
import ptypes.mmap.format.Page;
import ptypes.mmap.heap.Readers.Reader;
import ptypes.mmap.pager.Draft;
import ptypes.mmap.pager.Pages;
import ptypes.mmap.pager.Ranges;
import ptypes.mmap.pager.Snapshot;
import ptypes.mmap.pager.TableWalk;

/**
 * A transaction: guards each access and passes it on. One class serves reading and writing, so that
 * every call on a {@code Memory} has one target and inlines.
 */
final class MappedSpace implements Space {
  private final MappedHeap heap;
  private final Pages pages;
  private final @Nullable Draft draft;
  private final @Nullable Reader reader;

  /** The one thread that may use this, until the transaction ends. */
  private @Nullable Thread owner = Thread.currentThread();

  private String ending = "has ended";
  private @Nullable Views views;

  MappedSpace(MappedHeap heap, Snapshot snapshot, Reader reader) {
    this.heap = heap;
    this.pages = snapshot;
    this.draft = null;
    this.reader = reader;
  }

  MappedSpace(MappedHeap heap, Draft draft) {
    this.heap = heap;
    this.pages = draft;
    this.draft = draft;
    this.reader = null;
  }

  @SuppressWarnings("ReferenceEquality") // The hot path cannot afford a call to equals.
  private Pages readable() {
    if (owner != Thread.currentThread() || heap.closed) {
      throw refusal();
    }
    return pages;
  }

  private Draft writable() {
    readable();
    if (draft == null) {
      throw new IllegalStateException(
          "A read transaction cannot change " + path() + ". Use storage.write(...)");
    }
    return draft;
  }

  private IllegalStateException refusal() {
    Thread thread = owner;
    if (heap.closed) {
      return heap.closedException();
    }
    if (thread != null) {
      return new IllegalStateException(
          "A transaction on " + path() + " and its objects are for " + thread + " alone");
    }
    return new IllegalStateException(
        "The transaction on "
            + path()
            + " "
            + ending
            + ", and its objects are no longer valid. Copy values out of a transaction, or keep a"
            + " Ref");
  }

  Snapshot snapshot() {
    return draft == null ? (Snapshot) pages : draft.base();
  }

  @Override
  public Path path() {
    return heap.file.path();
  }

  @Override
  public boolean isWritable() {
    return draft != null;
  }

  @Override
  public void checkReadable() {
    readable();
  }

  @Override
  public void checkWritable() {
    writable().checkUsable();
  }

  @Override
  public void beginChange() {
    writable().beginChange();
  }

  @Override
  public void endChange() {
    writable().endChange();
  }

  @Override
  public long newSeed() {
    return ThreadLocalRandom.current().nextLong();
  }

  @Override
  public long limit() {
    return Page.start(readable().logicalPages());
  }

  @Override
  public byte getByte(long address) {
    return readable().getByte(address);
  }

  @Override
  public short getShort(long address) {
    return readable().getShort(address);
  }

  @Override
  public int getInt(long address) {
    return readable().getInt(address);
  }

  @Override
  public long getLong(long address) {
    return readable().getLong(address);
  }

  @Override
  public void putByte(long address, byte value) {
    writable().putByte(address, value);
  }

  @Override
  public void putShort(long address, short value) {
    writable().putShort(address, value);
  }

  @Override
  public void putInt(long address, int value) {
    writable().putInt(address, value);
  }

  @Override
  public void putLong(long address, long value) {
    writable().putLong(address, value);
  }

  @Override
  public void read(long address, byte[] target, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, target.length);
    readable().read(address, target, offset, length);
  }

  @Override
  public void write(long address, byte[] source, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, source.length);
    Ranges.write(writable(), address, source, offset, length);
  }

  @Override
  public void read(long address, MemorySegment target) {
    readable().read(address, target);
  }

  @Override
  public void write(long address, MemorySegment source) {
    Ranges.write(writable(), address, source);
  }

  @Override
  public void copy(long from, long to, long length) {
    writable().checkRange(to, length);
    Ranges.copy(writable(), from, to, length);
  }

  @Override
  public void clear(long address, long length) {
    writable().checkRange(address, length);
    Ranges.clear(writable(), address, length);
  }

  @Override
  public long allocate(long size) {
    return Allocator.allocate(writable(), checkSize(size), false);
  }

  @Override
  public long allocateObject(long size) {
    return Allocator.allocate(writable(), checkSize(size), true);
  }

  private static long checkSize(long size) {
    if (size < 0) {
      throw new IllegalArgumentException("A block cannot have " + size + " bytes");
    }
    return size;
  }

  @Override
  public void free(long address) {
    Allocator.free(writable(), address);
    if (views != null) {
      views.forget(address);
    }
  }

  @Override
  public void keepContiguous(long address, long size) {
    Draft target = writable();
    if ((address & Page.MASK) != 0 || size <= Page.SIZE / 2) {
      throw corrupt(address, "a block that is to be contiguous is not a run of pages");
    }
    views().keepContiguous(target, address, size);
  }

  @Override
  public MemorySegment view(long address, long size) {
    Pages source = readable();
    return views().view(heap.file, source, address, size);
  }

  private Views views() {
    if (views == null) {
      views = new Views();
      if (reader != null) {
        reader.views = views;
      }
    }
    return views;
  }

  @Override
  public CorruptStorageException corrupt(long address, String problem) {
    return pages.corrupt(address, problem);
  }

  @Override
  public boolean isObject(long address) {
    return PageMap.isObject(readable(), address);
  }

  @Override
  public long blockSize(long address) {
    return PageMap.blockSize(readable(), address);
  }

  @Override
  public long usedBytes() {
    return PageMap.usedBytes(readable());
  }

  @Override
  public boolean isShortOfSpace() {
    writable();
    return heap.writer().isShortOfSpace();
  }

  @Override
  public void sweep(LongPredicate live) {
    Draft target = writable();
    endViews();
    Allocator.sweep(target, live);
  }

  @Override
  public void check(Consumer<String> problems) {
    readable();
    try {
      if (!Header.isStore(heap.file.disk(), path(), false)) {
        throw heap.file.corrupt("the header at offset 0 is gone");
      }
    } catch (CorruptStorageException e) {
      problems.accept(String.valueOf(e.getMessage()));
    } catch (IOException e) {
      throw Failures.of("check", path(), e);
    }
    try {
      TableWalk.check(snapshot(), problems);
    } catch (IOException e) {
      throw Failures.of("check", path(), e);
    }
    AllocatorCheck.run(snapshot(), problems);
  }

  @Override
  public void checkLength() {
    heap.file.requirePages(snapshot().record().filePages());
  }

  @Override
  public Space renew(String reason) {
    Draft continued = writable();
    end(reason);
    return heap.writer().adopt(new MappedSpace(heap, continued));
  }

  @Override
  public void commit() {
    Draft finished = writable();
    end("has committed");
    try {
      heap.writer().commit(finished);
    } catch (RuntimeException | Error e) {
      ending = "has failed to commit";
      throw e;
    }
  }

  @Override
  public void close() {
    Thread thread = owner;
    if (Thread.currentThread().equals(thread)) {
      abandon();
    } else if (thread != null && !thread.isAlive()) {
      abandonForTheDead();
    } else if (thread != null) {
      throw refusal();
    }
  }

  /** The work of a thread that has died may be ended by any other, but only by one. */
  private synchronized void abandonForTheDead() {
    if (owner != null) {
      abandon();
    }
  }

  private void abandon() {
    end(reader == null ? "has been rolled back" : "has ended");
    if (reader == null) {
      heap.writer().rollBack();
    } else {
      heap.leave(reader, snapshot());
    }
  }

  private void end(String how) {
    if (Thread.currentThread().equals(owner)) {
      endViews();
    }
    if (views != null && reader != null) {
      reader.views = null;
    }
    ending = how;
    owner = null;
  }

  private void endViews() {
    if (views != null) {
      views.endAll();
    }
  }
}
