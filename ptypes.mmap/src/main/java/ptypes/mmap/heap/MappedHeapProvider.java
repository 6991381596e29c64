package ptypes.mmap.heap;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileLock;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import ptypes.api.StorageException;
import ptypes.api.StorageLockedException;
import ptypes.api.heap.Heap;
import ptypes.api.heap.HeapOptions;
import ptypes.api.heap.HeapOptions.Access;
import ptypes.api.heap.HeapProvider;
import ptypes.api.heap.Space;
import ptypes.mmap.disk.Descriptor;
import ptypes.mmap.disk.Disk;
import ptypes.mmap.disk.Disks;
import ptypes.mmap.disk.Failures;
import ptypes.mmap.disk.FileDisks;
import ptypes.mmap.disk.ScratchDisks;
import ptypes.mmap.file.StoreFile;
import ptypes.mmap.format.Header;
import ptypes.mmap.format.Page;
import ptypes.mmap.lock.Patience;
import ptypes.mmap.lock.ReaderSlot;
import ptypes.mmap.lock.WriterBar;
import ptypes.mmap.lock.WriterLock;
import ptypes.mmap.log.Slots;

/**
 * Opens, creates and replaces heaps, taking the locks in an order that keeps each of these safe.
 */
public final class MappedHeapProvider implements HeapProvider {
  private static final long MIN_BUFFER_BYTES = 1 << 20;
  private static final long MAX_BUFFER_BYTES = 64 << 20;

  private final Disks disks;
  private final int bufferPages;

  /** Uses the real file system, and a sixteenth of the Java heap for changed pages. */
  public MappedHeapProvider() {
    this(
        new FileDisks(),
        (int)
            Page.countFor(
                Math.clamp(
                    Runtime.getRuntime().maxMemory() / 16, MIN_BUFFER_BYTES, MAX_BUFFER_BYTES)));
  }

  /** Uses other disks, and spills after {@code bufferPages} changed pages. */
  public MappedHeapProvider(Disks disks, int bufferPages) {
    this.disks = disks;
    this.bufferPages = bufferPages;
  }

  @Override
  public Heap open(Path path, HeapOptions options) {
    try {
      Path store = locate(path, options.access(), options.lockTimeout());
      if (options.access() == Access.READ) {
        return openReadOnly(store);
      }
      WriterLock lock = WriterLock.acquire(store, options.lockTimeout());
      try {
        return openWritable(store, options, lock);
      } catch (IOException | RuntimeException | Error e) {
        closeAfter(e, lock);
        throw e;
      }
    } catch (IOException e) {
      StorageException failure = Failures.of("open", path, e);
      if (e instanceof FileSystemException
          && options.access() != Access.READ
          && Files.isReadable(path)
          && !Files.isWritable(path)) {
        throw new StorageException(failure.getMessage() + ". It can be opened with readOnly()", e);
      }
      throw failure;
    }
  }

  @Override
  public HeapProvider neverFlushing(Path store) {
    return new MappedHeapProvider(new ScratchDisks(disks, store), bufferPages);
  }

  @Override
  public void rewrite(Path path, HeapOptions options, BiConsumer<Space, Space> copy) {
    try {
      Path store = locate(path, Access.WRITE, options.lockTimeout());
      try (WriterLock lock = WriterLock.acquire(store, options.lockTimeout())) {
        lock.excludeReaders(options.lockTimeout());
        Copies.replace(
            disks,
            store,
            file -> {
              try (Heap oldHeap = openWritable(store, options, null);
                  Heap newHeap = openWritable(file, options, null);
                  Space source = oldHeap.beginRead();
                  Space target = newHeap.beginWrite()) {
                copy.accept(source, target);
                target.commit();
              }
            });
      }
    } catch (IOException e) {
      throw Failures.of("compact", path, e);
    }
  }

  /** Returns the real path, once it is clear that a side file belongs beside it. */
  private Path locate(Path path, Access access, Duration timeout) throws IOException {
    boolean created = access == Access.CREATE && Descriptor.createIfAbsent(path);
    Path store = path.toRealPath();
    if (created) {
      WriterLock.createSideFile(store);
    }
    if (!Files.isRegularFile(store)) {
      throw new StorageException("Cannot open " + path + ": it is not a regular file");
    }
    try (Disk disk = openPatiently(store, timeout)) {
      if (!Header.isStore(disk, store, access != Access.READ) && access != Access.CREATE) {
        throw new StorageException("Cannot open " + path + ": it holds no store yet");
      }
    }
    return store;
  }

  /** Waits for a copy of ptypes in another class loader, as a redeployed application must. */
  private Disk openPatiently(Path store, Duration timeout) throws IOException {
    Patience patience = new Patience(timeout);
    while (true) {
      try {
        return disks.open(store, false);
      } catch (IOException e) {
        if (!Failures.isOpenElsewhere(e) || !patience.pause()) {
          throw e;
        }
      }
    }
  }

  private Heap openWritable(Path store, HeapOptions options, @Nullable WriterLock lock)
      throws IOException {
    Disk disk = disks.open(store, true);
    StoreFile file = null;
    try {
      Closeable fileLock = lockDataFile(disk, store, options.lockTimeout());
      if (!Header.isStore(disk, store, true)) {
        Slots.create(disk);
      }
      file = new StoreFile(store, disk);
      return WritableHeap.open(file, disks, options, bufferPages, lock, fileLock);
    } catch (IOException | RuntimeException | Error e) {
      closeAfter(e, file == null ? disk : file);
      throw e;
    }
  }

  /**
   * A second line of defence, for those who do not share our side file: a writer that came by a
   * hard link, or a reader that found none and may not create it.
   */
  private static Closeable lockDataFile(Disk disk, Path store, Duration timeout)
      throws IOException {
    Patience patience = new Patience(timeout);
    do {
      FileLock lock = disk.tryLock(false);
      if (lock != null) {
        return new HeldLock(lock);
      }
    } while (patience.pause());
    throw new StorageLockedException(
        store
            + " is open for writing under another name, or for reading by a user who cannot"
            + " write its .lock file. Close it there first");
  }

  private record HeldLock(FileLock lock) implements Closeable {
    @Override
    public void close() throws IOException {
      lock.release();
    }
  }

  private Heap openReadOnly(Path store) throws IOException {
    ReaderSlot slot = ReaderSlot.acquire(store);
    Closeable guard = slot == null ? WriterBar.acquire(store) : slot;
    Closeable opened = null;
    try {
      // Only now, with compaction held off, is the file under this name the one to read.
      Disk disk = disks.open(store, false);
      opened = disk;
      if (slot == null && disk.tryLock(true) == null) {
        throw WriterBar.hasWriter(store);
      }
      StoreFile file = new StoreFile(store, disk);
      opened = file;
      return ReadOnlyHeap.open(file, disks, guard);
    } catch (IOException | RuntimeException | Error e) {
      closeAfter(e, opened);
      closeAfter(e, guard);
      throw e;
    }
  }

  private static void closeAfter(Throwable failure, @Nullable Closeable resource) {
    try {
      if (resource != null) {
        resource.close();
      }
    } catch (IOException e) {
      failure.addSuppressed(e);
    }
  }
}
