package ptypes.mmap.heap;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;
import ptypes.api.CorruptStorageException;
import ptypes.api.heap.Space;
import ptypes.api.heap.Watcher;
import ptypes.mmap.alloc.Allocator;
import ptypes.mmap.alloc.AllocatorCheck;
import ptypes.mmap.alloc.PageMap;
import ptypes.mmap.disk.Failures;
import ptypes.mmap.format.Header;
import ptypes.mmap.format.Page;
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
  private final Life life;
  private final Pages pages;

  /** The one thread that may use this, for as long as the transaction may be used. */
  @Nullable Thread owner;

  /** Why another space has taken over the transaction, if one has. */
  private @Nullable String supersession;

  MappedSpace(Life life) {
    this.heap = life.heap;
    this.life = life;
    this.pages = life.pages();
    this.owner = life.thread;
  }

  @SuppressWarnings("ReferenceEquality") // The hot path cannot afford a call to equals.
  private Pages readable() {
    if (owner != Thread.currentThread() || heap.closed) {
      throw refusal();
    }
    return pages;
  }

  Draft writable() {
    if (readable() instanceof Draft draft) {
      return draft;
    }
    throw new IllegalStateException(
        "A read transaction cannot change " + path() + ". Use storage.write(...)");
  }

  private Writing writing() {
    writable();
    return (Writing) life;
  }

  private IllegalStateException refusal() {
    if (heap.closed) {
      return heap.closedException();
    } else if (supersession != null) {
      return new IllegalStateException(supersession);
    } else if (!life.hasEnded() && !life.thread.equals(Thread.currentThread())) {
      return new IllegalStateException(
          "A transaction on " + path() + " and its objects are for " + life.thread + " alone");
    }
    return life.refusal();
  }

  void supersede(@Nullable String message) {
    supersession = message;
    owner = null;
  }

  Snapshot snapshot() {
    return pages.base();
  }

  @Override
  public Path path() {
    return heap.file.path();
  }

  @Override
  public boolean isWritable() {
    return pages instanceof Draft;
  }

  @Override
  public void checkReadable() {
    readable();
  }

  @Override
  public void checkWritable() {
    writable();
  }

  @Override
  public void beginChange() {
    writing().beginChange();
  }

  @Override
  public void endChange() {
    writing().endChange();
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
  public long findLong(long address, long end, int stride, long wanted) {
    return readable().findLong(address, end, stride, wanted);
  }

  @Override
  public boolean holds(long address, long first, long second) {
    return readable().holds(address, first, second);
  }

  @Override
  public void prefetch(long[] addresses, int count) {
    Objects.checkFromToIndex(0, count, addresses.length);
    readable().prefetch(addresses, count);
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
    Writing writing = writing();
    writing.beginChange();
    Ranges.write(writing.pages(), address, source, offset, length);
    writing.endChange();
  }

  @Override
  public void read(long address, MemorySegment target) {
    readable().read(address, target);
  }

  @Override
  public void write(long address, MemorySegment source) {
    Writing writing = writing();
    if (source.byteSize() > 0) {
      byte _ = source.get(ValueLayout.JAVA_BYTE, 0); // One that is closed must change nothing.
    }
    writing.beginChange();
    Ranges.write(writing.pages(), address, source);
    writing.endChange();
  }

  @Override
  public void copy(long from, long to, long length) {
    writable().checkRange(to, length);
    Writing writing = writing();
    writing.beginChange();
    Ranges.copy(writing.pages(), from, to, length);
    writing.endChange();
  }

  @Override
  public void clear(long address, long length) {
    writable().checkRange(address, length);
    Writing writing = writing();
    writing.beginChange();
    Ranges.clear(writing.pages(), address, length);
    writing.endChange();
  }

  @Override
  public void erase(long address, long length) {
    writable().checkRange(address, length);
    Writing writing = writing();
    writing.beginChange();
    Ranges.erase(writing.pages(), address, length);
    writing.endChange();
  }

  @Override
  public long allocate(long size) {
    return allocate(size, false);
  }

  @Override
  public long allocateObject(long size) {
    return allocate(size, true);
  }

  private long allocate(long size, boolean object) {
    Writing writing = writing();
    if (size < 0) {
      throw new IllegalArgumentException("A block cannot have " + size + " bytes");
    }
    writing.beginChange();
    long address = Allocator.allocate(writing.pages(), size, object);
    writing.endChange();
    return address;
  }

  @Override
  public void free(long address) {
    Writing writing = writing();
    writing.beginChange();
    Allocator.free(writing.pages(), address);
    writing.forgetViews(address);
    writing.endChange();
  }

  @Override
  public void keepContiguous(long address, long size) {
    Writing writing = writing();
    if ((address & Page.MASK) != 0 || size <= Page.SIZE / 2) {
      throw corrupt(address, "a block that is to be contiguous is not a run of pages");
    }
    writing.beginChange();
    writing.views().keepContiguous(writing.pages(), address, size);
    writing.endChange();
  }

  @Override
  public MemorySegment view(long address, long size) {
    readable();
    return life.views().view(address, size);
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
    return writing().isShortOfSpace();
  }

  @Override
  public boolean hasRoomForSnapshot() {
    return writing().hasRoomForSnapshot();
  }

  @Override
  public boolean followsLargeWrite() {
    return writing().followsLargeWrite();
  }

  @Override
  public long version() {
    return snapshot().version();
  }

  @Override
  public boolean isSwollenBy(long version) {
    return writing().isSwollenBy(version);
  }

  @Override
  public long nextBlock(long address) {
    return PageMap.nextBlock(readable(), address);
  }

  @Override
  public void watch(Watcher watcher) {
    writing().watcher = watcher;
  }

  @Override
  public void noteRegained(long address) {
    if (life instanceof Writing writing && writing.watcher != null) {
      writing.watcher.regained(address);
    }
  }

  @Override
  public void noteDropped() {
    if (life instanceof Writing writing && writing.watcher != null) {
      writing.watcher.dropped(this);
    }
  }

  @Override
  public void sweep(LongPredicate live) {
    Writing writing = writing();
    writing.beginChange();
    writing.endViews();
    Allocator.sweep(writing.pages(), live);
    writing.endChange();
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
    AllocatorCheck.run(pages, problems);
  }

  @Override
  public void checkLength() {
    heap.file.requirePages(snapshot().record().filePages());
  }

  @Override
  public Space renew(String reason) {
    return writing().renew(reason);
  }

  @Override
  public void upgradeFormat() {
    writing().upgradeFormat();
  }

  @Override
  public void commit() {
    if (isOpen() && life instanceof Writing own && own.thread.equals(Thread.currentThread())) {
      own.commit(); // One that has failed is ended too.
    } else {
      writable(); // It says why not.
    }
  }

  /** Returns whether this still stands for a transaction, usable or failed. */
  private boolean isOpen() {
    return supersession == null && !life.hasEnded();
  }

  @Override
  public void close() {
    if (!isOpen()) {
      return;
    } else if (life.thread.equals(Thread.currentThread())) {
      closeOnce();
    } else if (!life.thread.isAlive()) {
      // The work of a thread that has died may be ended by any other, but only by one.
      synchronized (this) {
        closeOnce();
      }
    } else {
      throw refusal();
    }
  }

  private void closeOnce() {
    if (isOpen()) {
      owner = null;
      life.close();
    }
  }
}
